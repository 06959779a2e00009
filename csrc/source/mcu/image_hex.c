/* Intel HEX. Each line is ":", then in hex a count, an address, a type, the data and a checksum. */
#include "base/lines.h"
#include "base/units.h"
#include "source/mcu/image.h"

#include <string.h>

enum { DATA, END_OF_FILE, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START };
enum { COUNT_AT = 0, ADDRESS_AT = 1, TYPE_AT = 3, DATA_AT = 4, OVERHEAD = 5 };

typedef struct {
    uint8_t bytes[OVERHEAD + UINT8_MAX];
    size_t size;
} Record;

typedef struct {
    Image *image;
    uint32_t base;
    bool began, ended;
} HexReader;

static uint8_t byte_at(const char *digits) {
    return (uint8_t)(16 * hex_digit_value(digits[0]) + hex_digit_value(digits[1]));
}

static bool decode_record(const char *digits, Record *record, Failure *failure) {
    size_t length = strspn(digits, "0123456789abcdefABCDEF");
    if (digits[length + strspn(digits + length, " \t")])
        return fail(failure, "character %zu of the record is not a hex digit", length + 2);
    if (length < (size_t)2 * OVERHEAD)
        return fail(failure, "the record is cut short");
    size_t count = byte_at(digits);
    record->size = count + OVERHEAD;
    if (length != 2 * record->size)
        return fail(failure, "a record of %zu bytes has %zu hex digits, but this one has %zu",
                    count, 2 * record->size, length);
    unsigned sum = 0;
    for (size_t i = 0; i < record->size; i++) {
        record->bytes[i] = byte_at(digits + 2 * i);
        sum += record->bytes[i];
    }
    unsigned given = record->bytes[record->size - 1];
    if (sum & 0xFF)
        return fail(failure, "the checksum is %02X, but the record's bytes give %02X", given,
                    (given - sum) & 0xFF);
    return true;
}

static uint32_t word_at(const Record *record, size_t index) {
    return (uint32_t)record->bytes[index] << 8 | record->bytes[index + 1];
}

static bool take_record(HexReader *reader, const Record *record, Failure *failure) {
    unsigned type = record->bytes[TYPE_AT];
    switch (type) {
    case DATA:
        reader->ended = false; /* files joined with cat have several ends */
        return image_store(reader->image, (uint64_t)reader->base + word_at(record, ADDRESS_AT),
                           record->bytes + DATA_AT, record->bytes[COUNT_AT], failure);
    case END_OF_FILE:
        reader->ended = true;
        reader->base = 0;
        return true;
    case SEGMENT_BASE:
    case LINEAR_BASE:
        if (record->bytes[COUNT_AT] != 2)
            return fail(failure, "a record of type %02X has 2 bytes, not %u", type,
                        record->bytes[COUNT_AT]);
        reader->base = word_at(record, DATA_AT) << (type == SEGMENT_BASE ? 4 : 16);
        return true;
    case SEGMENT_START:
    case LINEAR_START: /* an AVR starts at its reset vector */
        return true;
    default:
        return fail(failure, "Intel HEX has no record of type %02X", type);
    }
}

static bool take_line(HexReader *reader, const char *line, Failure *failure) {
    line += strspn(line, " \t\x1A"); /* old tools end a file with Ctrl-Z */
    if (!*line || *line == '#' || *line == ';')
        return true;
    if (*line != ':')
        return fail(failure, reader->began ? "a record must begin with ':'"
                                           : "neither ELF nor Intel HEX, whose lines begin with "
                                             "':'; give the .elf or .hex that avr-gcc built");
    reader->began = true;
    Record record = {0};
    return decode_record(line + 1, &record, failure) && take_record(reader, &record, failure);
}

static bool take_lines(HexReader *reader, Lines *lines, const char *name, Failure *failure) {
    char *line;
    ReadResult result;
    while ((result = lines_next(lines, &line, failure)) == READ_OK) {
        if (!take_line(reader, line, failure))
            return fail_at(failure, name, lines_number(lines), "%s", failure->text);
    }
    if (result == READ_FAILED)
        return !reader->began ? fail_at(failure, name, 0,
                                        "neither ELF nor Intel HEX; convert a raw binary with "
                                        "avr-objcopy -I binary -O ihex")
                              : false;
    if (reader->began && !reader->ended)
        return fail_at(failure, name, lines_number(lines),
                       "the file is cut short: it has no end record (:00000001FF)");
    return true;
}

bool image_read_hex(Image *image, FILE *stream, const char *name, Failure *failure) {
    Lines *lines = lines_open(stream, name, failure);
    if (!lines)
        return false;
    bool good = take_lines(&(HexReader){.image = image}, lines, name, failure);
    lines_close(lines);
    return good;
}
