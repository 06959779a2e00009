#include "check/substitute.h"

#include "base/append.h"
#include "base/units.h"
#include "electrical/figures.h"
#include "parts/commands.h"
#include "parts/pinout.h"

#include <stdio.h>
#include <string.h>

static void add(Substitution *all, const char *group, const char *what, const char *old,
                const char *new, Fit fit) {
    if (strcmp(old, new) == 0 || all->count == COUNT_OF(all->differences))
        return;
    Difference *difference = &all->differences[all->count++];
    *difference = (Difference){.group = group, .fit = fit};
    APPEND(difference->what, "%s", what);
    APPEND(difference->old, "%s", old);
    APPEND(difference->new, "%s", new);
    all->fit = fit > all->fit ? fit : all->fit;
}

static Fit care_if(bool is_worse) {
    return is_worse ? FIT_WITH_CARE : FIT_DROP_IN;
}

/* ---- Pins ---- */

static bool is_seg(const char *name) {
    return strncmp(name, "SEG", 3) == 0;
}

static void explain_pins(Substitution *all, const Pinout *old, const Pinout *new) {
    unsigned vdd = pinout_number(old, "VDD"), moved = pinout_number(new, "VDD");
    if (vdd != moved)
        APPEND(all->reason,
               "its supply pins are shifted by %u: the board's VDD, on pin %u, meets %s",
               vdd > moved ? vdd - moved : moved - vdd, vdd, new->names[vdd - 1]);
}

static void compare_pin_numbers(Substitution *all, const Pinout *old, const Pinout *new) {
    bool is_doubted = part_row(all->old)->pinout_doubt || part_row(all->new)->pinout_doubt;
    unsigned first_seg = 0, last_seg = 0;
    for (unsigned pin = 1; pin <= old->count; pin++) {
        const char *was = old->names[pin - 1], *is = new->names[pin - 1];
        char what[16] = "";
        APPEND(what, "pin %u", pin);
        if (!is_seg(was) || !is_seg(is)) {
            add(all, "pins", what, was, is, FIT_NO_DROP_IN);
        } else if (strcmp(was, is) != 0) {
            first_seg = first_seg ? first_seg : pin;
            last_seg = pin;
        }
    }
    if (all->fit == FIT_NO_DROP_IN)
        explain_pins(all, old, new);
    if (!first_seg)
        return;
    char what[24] = "", was[24] = "", is[24] = "";
    APPEND(what, "pins %u to %u", first_seg, last_seg);
    APPEND(was, "%s to %s", old->names[first_seg - 1], old->names[last_seg - 1]);
    APPEND(is, "%s to %s", new->names[first_seg - 1], new->names[last_seg - 1]);
    add(all, "pins", what, was, is, is_doubted ? FIT_UNKNOWN : FIT_NO_DROP_IN);
}

static void compare_pins(Substitution *all) {
    Pinout old = pinout_of(all->old), new = pinout_of(all->new);
    if (strcmp(all->old->package, all->new->package) != 0) {
        add(all, "pins", "package", all->old->package, all->new->package, FIT_NO_DROP_IN);
        APPEND(all->reason, "its package is another");
    } else if (old.count && new.count) {
        compare_pin_numbers(all, &old, &new);
        return;
    } else {
        add(all, "pins", "pin numbers", old.count ? "known" : "not known",
            new.count ? "known" : "not known", FIT_UNKNOWN);
    }
    for (const OptionalPin *pin = OPTIONAL_PINS; pin->name; pin++) {
        bool had = all->old->pins & pin->bit, has = all->new->pins & pin->bit;
        add(all, "pins", pin->name, had ? "yes" : "no", has ? "yes" : "no", care_if(had));
    }
    char was[8] = "", is[8] = "";
    APPEND(was, "%d", __builtin_popcount(part_likely_segs(all->old)));
    APPEND(is, "%d", __builtin_popcount(part_likely_segs(all->new)));
    add(all, "pins", "SEG pins", was, is,
        care_if(part_likely_segs(all->old) & ~part_likely_segs(all->new)));
}

/* ---- Limits ---- */

static UnitText limit_text(const StatedLimit *limit) {
    UnitText text = {""};
    if (!limit->at_5v)
        APPEND(text.text, "none");
    else if (limit->at_3v == limit->at_5v)
        APPEND(text.text, "%s%s", time_text(limit->at_5v).text, limit->typical ? " typical" : "");
    else
        APPEND(text.text, "%s / %s", time_text(limit->at_3v).text, time_text(limit->at_5v).text);
    return text;
}

static void compare_limits(Substitution *all) {
    static const char *const NAMES[LIMIT_KINDS] = {
        "least /WR period", "longest /WR period", "least /WR pulse", "longest /WR pulse",
        "least /RD period", "least /RD pulse",    "least /CS high",  "least DATA set-up",
        "least DATA hold",  "least /CS set-up",   "least /CS hold",  "longest tDD"};
    const PartSheet *old = part_row(all->old)->sheet, *new = part_row(all->new)->sheet;
    bool both_read = all->old->pins & all->new->pins &LCD1621_HAS_RD;
    for (LimitKind kind = 0; kind < LIMIT_KINDS; kind++) {
        if (!both_read &&
            (kind == LIMIT_RD_PERIOD || kind == LIMIT_RD_PULSE || kind == LIMIT_DATA_DELAY))
            continue;
        lcd1621_time was = old->bus[kind].at_5v, is = new->bus[kind].at_5v;
        bool is_most = kind == LIMIT_WR_PERIOD_MAX || kind == LIMIT_WR_PULSE_MAX;
        add(all, "limits", NAMES[kind], limit_text(&old->bus[kind]).text,
            limit_text(&new->bus[kind]).text,
            care_if(is && (is_most ? !was || is < was : is > was)));
    }
    StatedLimit was = {old->power_on_wait, old->power_on_wait, false};
    StatedLimit is = {new->power_on_wait, new->power_on_wait, false};
    add(all, "limits", "least wait after power-on", limit_text(&was).text, limit_text(&is).text,
        care_if(is.at_5v > was.at_5v));
}

/* ---- Levels ---- */

typedef UnitText Writer(double value);

static void add_pair(Substitution *all, const char *what, Writer *write, AtSupplies old,
                     AtSupplies new, bool is_worse) {
    char was[48] = "", is[48] = "";
    APPEND(was, "%s / %s", write(old.at_3v).text, write(old.at_5v).text);
    APPEND(is, "%s / %s", write(new.at_3v).text, write(new.at_5v).text);
    add(all, "levels", what, was, is, care_if(is_worse));
}

static UnitText kohms_text(double kohms) {
    return ohms_text(1000 * kohms);
}

static UnitText rc_text(const lcd1621_part *part) {
    RcRange range = rc_range(part);
    UnitText text = {"not stated"};
    if (range.is_stated)
        snprintf(text.text, sizeof text.text, "%.0f to %.0f kHz", range.slowest_hz / 1000,
                 range.fastest_hz / 1000);
    return text;
}

static UnitText frame_text(const lcd1621_part *part) {
    return frequency_text((double)LCD1621_RC_HZ / part->slot_ticks / LCD1621_COMS);
}

static void compare_levels(Substitution *all) {
    const PartSheet *old_sheet = part_row(all->old)->sheet, *new_sheet = part_row(all->new)->sheet;
    const DcTable *old = old_sheet->dc, *new = new_sheet->dc;
    add(all, "levels", "highest VDD", volts_text(all->old->vdd_max).text,
        volts_text(all->new->vdd_max).text, care_if(all->new->vdd_max < all->old->vdd_max));
    add_pair(all, "least high input", volts_text, old->vih, new->vih,
             new->vih.at_5v > old->vih.at_5v);
    add_pair(all, "highest low input", volts_text, old->vil, new->vil,
             new->vil.at_5v < old->vil.at_5v);
    add_pair(all, "pull-ups", kohms_text, old->pull_up_kohms, new->pull_up_kohms, false);
    AtSupplies drew = old->running[LCD1621_RC].typical, draws = new->running[LCD1621_RC].typical;
    add_pair(all, "IDD on RC", current_text, drew, draws, false);
    const double *was = old_sheet->ladder_kohms, *is = new_sheet->ladder_kohms;
    add_pair(all, "VLCD ladder, 1/2 and 1/3 bias", kohms_text, (AtSupplies){was[0], was[1]},
             (AtSupplies){is[0], is[1]}, true); /* the board's VR gives another VLCD */
    add(all, "levels", "RC oscillator", rc_text(all->old).text, rc_text(all->new).text,
        FIT_DROP_IN);
    add(all, "levels", "frame rate, 4 commons", frame_text(all->old).text,
        frame_text(all->new).text, FIT_DROP_IN);
}

/* ---- Commands ---- */

static void compare_commands(Substitution *all) {
    bool read = all->old->takes & LCD1621_TAKES_READ, reads = all->new->takes &LCD1621_TAKES_READ;
    add(all, "commands", "READ", read ? "yes" : "no", reads ? "yes" : "no", care_if(read));
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
        const Command *command = command_of_byte((uint8_t)byte);
        if (!command || command->byte != byte || (command->kind == CMD_RATE && byte != CMD_RATE))
            continue;
        bool took = part_takes(all->old, command), takes = part_takes(all->new, command);
        add(all, "commands", command->kind == CMD_RATE ? "F1 to F128" : command->name,
            took ? "yes" : "no", takes ? "yes" : "no", care_if(took));
    }
}

void substitution_judge(Substitution *all, const lcd1621_part *old, const lcd1621_part *new) {
    static const char *const REASONS[] = {
        [FIT_DROP_IN] = "the pins are the same, and no stated figure is stricter",
        [FIT_WITH_CARE] = "the pins are the same, but check the lines that are marked",
        [FIT_UNKNOWN] = "the pins of one of them are not known for sure",
        [FIT_NO_DROP_IN] = "its pins are in other places",
    };
    *all = (Substitution){.old = old, .new = new};
    compare_pins(all);
    compare_limits(all);
    compare_levels(all);
    compare_commands(all);
    if (!*all->reason)
        APPEND(all->reason, "%s", REASONS[all->fit]);
}
