/* What a chip's glass shows. */
#include "api/chip.h"
#include "base/append.h"
#include "glass/fields.h"

#include <strings.h>

static const Glass *glass_of(const lcd1621_chip *chip) {
    return chip ? chip->run->glass : NULL;
}

const char *lcd1621_text(lcd1621_chip *chip) {
    if (!glass_of(chip))
        return "";
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(chip->bench, lit);
    glass_reading(glass_of(chip), lit, &chip->reading);
    return chip->reading.text;
}

const char *lcd1621_settled_text(lcd1621_chip *chip) {
    if (chip && !chip->is_committed)
        bench_run_frames(chip->bench, 1);
    return lcd1621_text(chip);
}

static bool is_icon(const GlassElement *element) {
    return (element->kind == GLASS_ICON || element->kind == GLASS_BAR) && *element->name;
}

int lcd1621_icon(const lcd1621_chip *chip, const char *name) {
    const Glass *glass = glass_of(chip);
    for (size_t i = 0; glass && name && i < glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if (is_icon(element) && strcasecmp(element->name, name) == 0) {
            uint8_t lit[LCD1621_SEGS];
            bench_lit_dots(chip->bench, lit);
            return dot_is_lit(element->dots[0], lit);
        }
    }
    return LCD1621_NO_SUCH_ICON;
}

static Failure icons_of(const Glass *glass) {
    Failure names = {""};
    for (size_t i = 0; glass && i < glass->count; i++) {
        if (is_icon(&glass->elements[i]))
            APPEND(names.text, "%s %s", *names.text ? "," : "the glass has",
                   glass->elements[i].name);
    }
    if (!*names.text)
        failure_set(&names, glass ? "the glass has none" : "the chip was opened without a glass");
    return names;
}

bool lcd1621_is_icon_lit(const lcd1621_chip *chip, const char *name) {
    int state = lcd1621_icon(chip, name);
    if (chip && state == LCD1621_NO_SUCH_ICON)
        findings_report(chip->run->findings, NO_SUCH_ICON, bench_now(chip->bench),
                        "there is no icon \"%.40s\": %s", printable_text(name ? name : "").text,
                        icons_of(glass_of(chip)).text);
    return state == 1;
}

bool lcd1621_field_at(const lcd1621_chip *chip, size_t index, lcd1621_field *field) {
    if (!glass_of(chip) || !field)
        return false;
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(chip->bench, lit);
    GlassField found;
    if (!glass_field(glass_of(chip), lit, index, &found))
        return false;
    *field = (lcd1621_field){.name = found.name, .is_number = *found.number};
    field->value = field->is_number ? found.value : 0;
    snprintf(field->text, sizeof field->text, "%s", found.text);
    snprintf(field->unit, sizeof field->unit, "%s", found.unit);
    return true;
}
