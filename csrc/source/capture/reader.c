#include "source/capture/reader.h"

#include "base/units.h"
#include "source/capture/cells.h"

#include <ctype.h>
#include <string.h>

bool file_has_at(const CaptureFile *file, size_t offset, const char *bytes, size_t size) {
    return offset + size <= file->head_size && memcmp(file->head + offset, bytes, size) == 0;
}

bool file_has_entry(const CaptureFile *file, const char *name) {
    return file->zip && zip_name_locate(file->zip, name, 0) >= 0;
}

double sample_rate_in(const char *text) {
    text += strspn(text, " \t:=,;\"");
    const char *digits_end = text + strspn(text, "0123456789");
    bool has_comma = *digits_end == ',' && isdigit((unsigned char)digits_end[1]);
    double number;
    text = cell_plain_number(text, has_comma ? ',' : '.', &number);
    if (!text)
        return 0;
    while (*text == ' ' || strncmp(text, "\u00A0", 2) == 0)
        text += *text == ' ' ? 1 : 2;

    /* A scope says "MSa/s" or "MS/s" for MHz. */
    char one_unit[8] = "1";
    for (size_t length = 1;
         length + 1 < sizeof one_unit && isalpha((unsigned char)*text) && *text != 'S';)
        one_unit[length++] = *text++;
    Failure ignored;
    double unit_hz;
    if (!parse_sample_rate(one_unit, &unit_hz, &ignored))
        return 0;
    return is_sample_rate(number * unit_hz) ? number * unit_hz : 0;
}
