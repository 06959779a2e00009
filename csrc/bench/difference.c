#include "bench/difference.h"

#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"

#include <stdio.h>

enum { SHOWN = 3 };

typedef struct {
    Mismatch *mismatch;
    unsigned count;
} Differences;

static void add(Differences *found, const char *name, const char *rtl, const char *model) {
    if (found->count++ < SHOWN)
        APPEND(found->mismatch->text, "%s%s: RTL %s, model %s", found->count > 1 ? "; " : "", name,
               rtl, model);
}

/* `letters` has one letter for each value. */
static void compare(Differences *found, const char *name, const char *letters, unsigned rtl,
                    unsigned model) {
    if (rtl != model)
        add(found, name, (char[]){letters[rtl], 0}, (char[]){letters[model], 0});
}

static void compare_levels(Differences *found, const char *kind, unsigned count, const uint8_t *rtl,
                           const uint8_t *model, double vlcd) {
    for (unsigned i = 0; i < count; i++) {
        if (rtl[i] == model[i])
            continue;
        char name[16];
        snprintf(name, sizeof name, "%s%u", kind, i);
        add(found, name, volts_text(vlcd * rtl[i] / LCD1621_FULL_SCALE).text,
            volts_text(vlcd * model[i] / LCD1621_FULL_SCALE).text);
    }
}

static void compare_settings(Differences *found, const lcd1621_settings *rtl,
                             const lcd1621_settings *model) {
    const char *digits = "01234567";
    compare(found, "SYS EN", digits, rtl->sys_en, model->sys_en);
    compare(found, "LCD ON", digits, rtl->lcd_on, model->lcd_on);
    compare(found, "bias divisor", digits, rtl->bias, model->bias);
    compare(found, "commons", digits, rtl->commons, model->commons);
    if (rtl->source != model->source)
        add(found, "clock source", source_name(rtl->source), source_name(model->source));
    compare(found, "TIMER EN", digits, rtl->timer & 1U, model->timer & 1U);
    compare(found, "WDT EN", digits, rtl->timer / 2U, model->timer / 2U);
    compare(found, "time base rate", digits, rtl->rate, model->rate);
    compare(found, "IRQ EN", digits, rtl->irq_en, model->irq_en);
    compare(found, "TONE ON", digits, rtl->tone_on, model->tone_on);
    compare(found, "TONE 2K", digits, rtl->tone_2k, model->tone_2k);
    compare(found, "TEST", digits, rtl->test_mode, model->test_mode);
}

void describe_difference(Mismatch *mismatch, const lcd1621_state *rtl, const lcd1621_state *model,
                         double vlcd) {
    Differences found = {mismatch, 0};
    compare(&found, "DATA", "01z", rtl->data, model->data);
    compare(&found, "/IRQ", "z0", rtl->irq_low, model->irq_low);
    compare(&found, "BZ", "01", rtl->bz, model->bz);
    compare(&found, "/BZ", "01", rtl->bz_n, model->bz_n);
    compare(&found, "OSCO running", "01", rtl->osco_running, model->osco_running);
    compare_levels(&found, "COM", LCD1621_COMS, rtl->com, model->com, vlcd);
    compare_levels(&found, "SEG", LCD1621_SEGS, rtl->seg, model->seg, vlcd);
    for (unsigned a = 0; a < LCD1621_SEGS; a++) {
        char name[16];
        snprintf(name, sizeof name, "RAM[%u]", a);
        compare(&found, name, "0123456789ABCDEF", rtl->ram[a], model->ram[a]);
    }
    compare_settings(&found, &rtl->settings, &model->settings);
    if (rtl->serial != model->serial)
        add(&found, "serial state", serial_name(rtl->serial), serial_name(model->serial));
    compare(&found, "half slot", "01234567", rtl->half_slot, model->half_slot);
    if (found.count > SHOWN)
        APPEND(mismatch->text, "; and %u more", found.count - SHOWN);
}
