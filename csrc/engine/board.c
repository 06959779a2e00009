#include "engine/board.h"

#include "base/append.h"
#include "base/units.h"
#include "lcd1621/private/part_row.h"
#include "parts/part_names.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static bool choose_chip(BoardChoice *choice, const char *value, Failure *failure) {
    const lcd1621_part *part = lcd1621_find_part(value, NULL);
    if (!part)
        return refuse_part_name(value, failure);
    snprintf(choice->chip, sizeof choice->chip, "%s", part->name);
    return true;
}

const char *engine_name(lcd1621_engine engine) {
    static const char *const NAMES[] = {"both", "rtl", "model"};
    return NAMES[engine];
}

static bool choose_engine(BoardChoice *choice, const char *value, Failure *failure) {
    for (lcd1621_engine engine = LCD1621_ENGINE_BOTH; engine <= LCD1621_ENGINE_MODEL; engine++) {
        if (strcasecmp(value, engine_name(engine)) == 0) {
            choice->engine = engine;
            return true;
        }
    }
    return fail(failure, "there is no engine '%.60s'; choose both, rtl or model", value);
}

static bool choose_osci(BoardChoice *choice, const char *value, Failure *failure) {
    choice->nothing_on_osci = strcasecmp(value, "none") == 0;
    choice->circuit.signal_on_osci = strcasecmp(value, "signal") == 0;
    if (choice->nothing_on_osci || choice->circuit.signal_on_osci)
        return true;
    return fail(failure,
                "osci takes only 'none' or 'signal', not '%.60s'; xtal and ext set its frequency",
                value);
}

bool board_choose(BoardChoice *choice, const char *key, const char *value, Failure *failure) {
    if (strcasecmp(key, "chip") == 0)
        return choose_chip(choice, value, failure);
    if (strcasecmp(key, "package") == 0) {
        snprintf(choice->package, sizeof choice->package, "%s", value);
        return *value || fail(failure, "the package has no name");
    }
    if (strcasecmp(key, "vdd") == 0)
        return parse_volts(value, &choice->vdd, failure);
    if (strcasecmp(key, "vlcd") == 0)
        return parse_volts(value, &choice->vlcd, failure);
    if (strcasecmp(key, "rc") == 0)
        return parse_oscillator_hz(value, &choice->clocks.rc_hz, failure);
    if (strcasecmp(key, "xtal") == 0)
        return parse_oscillator_hz(value, &choice->clocks.xtal_hz, failure);
    if (strcasecmp(key, "ext") == 0)
        return parse_oscillator_hz(value, &choice->clocks.ext_hz, failure);
    if (strcasecmp(key, "osci") == 0)
        return choose_osci(choice, value, failure);
    if (circuit_has_key(key))
        return circuit_choose(&choice->circuit, key, value, failure);
    if (strcasecmp(key, "engine") == 0)
        return choose_engine(choice, value, failure);
    return fail(failure, "a board has no '%.60s'", key);
}

void board_override(BoardChoice *choice, const BoardChoice *over) {
    if (*over->chip)
        memcpy(choice->chip, over->chip, sizeof choice->chip);
    if (*over->package)
        memcpy(choice->package, over->package, sizeof choice->package);
    if (over->vdd > 0)
        choice->vdd = over->vdd;
    if (over->vlcd > 0 || over->circuit.has_vr) {
        choice->vlcd = over->vlcd;
        choice->circuit.has_vr = false;
    }
    if (over->nothing_on_osci)
        choice->circuit.signal_on_osci = false;
    circuit_override(&choice->circuit, &over->circuit);
    if (over->clocks.rc_hz)
        choice->clocks.rc_hz = over->clocks.rc_hz;
    if (over->clocks.xtal_hz)
        choice->clocks.xtal_hz = over->clocks.xtal_hz;
    if (over->clocks.ext_hz)
        choice->clocks.ext_hz = over->clocks.ext_hz;
    if (over->nothing_on_osci || over->circuit.signal_on_osci || over->clocks.xtal_hz ||
        over->clocks.ext_hz)
        choice->nothing_on_osci = over->nothing_on_osci;
    if (over->engine != LCD1621_ENGINE_BOTH)
        choice->engine = over->engine;
}

static bool find_part(Board *board, const BoardChoice *choice, Failure *failure) {
    BoardChoice named = {0};
    if (*choice->chip && !choose_chip(&named, choice->chip, failure))
        return false;
    const lcd1621_part *usual = lcd1621_find_part(*named.chip ? named.chip : NULL, NULL);
    board->part = lcd1621_find_part(usual->name, *choice->package ? choice->package : NULL);
    if (board->part)
        return true;
    char packages[100] = "";
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        if (strcmp(part->name, usual->name) == 0)
            APPEND(packages, "%s%s", *packages ? " or " : "", part->package);
    }
    return fail(failure, "%s is modelled in the package %s, not '%s'", usual->name, packages,
                choice->package);
}

static uint32_t hz_or(uint32_t chosen, uint32_t usual) {
    return chosen ? chosen : usual;
}

static double vlcd_behind_vr(const Board *board, unsigned bias) {
    double ladder = part_ladder_ohms(board->part, bias);
    return board->vdd * ladder / (ladder + board->circuit.vr_ohms);
}

double board_vlcd(const Board *board, const lcd1621_settings *settings) {
    return board->circuit.has_vr ? vlcd_behind_vr(board, settings->bias) : board->vlcd;
}

static bool fit_circuit(Board *board, const BoardChoice *choice, Failure *failure) {
    board->circuit = choice->circuit;
    board->vdd_is_given = choice->vdd != 0;
    if (board->circuit.signal_on_osci && !(board->part->pins & LCD1621_HAS_OSCI))
        return fail(failure, "%s in %s has no OSCI for a signal", board->part->name,
                    board->part->package);
    if (!board->circuit.has_vr)
        return true;
    if (choice->vlcd != 0)
        return fail(failure,
                    "vr sets VLCD through the chip's ladder, so give vr or vlcd, not both");
    board->vlcd = vlcd_behind_vr(board, 3);
    return true;
}

bool board_build(Board *board, const BoardChoice *choice, Failure *failure) {
    *board = (Board){.vdd = choice->vdd != 0 ? choice->vdd : 5, .engine = choice->engine};
    board->part_is_default = !*choice->chip;
    board->vlcd = choice->vlcd != 0 ? choice->vlcd : board->vdd;
    if (!find_part(board, choice, failure))
        return false;
    if (!fit_circuit(board, choice, failure))
        return false;
    const lcd1621_part *part = board->part;
    if (!(board->vdd >= part->vdd_min && board->vdd <= part->vdd_max))
        return fail(failure, "%s needs a VDD of %s to %s, not %s", part->name,
                    volts_text(part->vdd_min).text, volts_text(part->vdd_max).text,
                    volts_text(board->vdd).text);
    if (!(board->vlcd > 0 && board->vlcd <= board->vdd))
        return fail(failure, "VLCD (%s) must be above 0 V and must not exceed VDD (%s)",
                    volts_text(board->vlcd).text, volts_text(board->vdd).text);
    const lcd1621_clocks *clocks = &choice->clocks;
    if (clocks->rc_hz > LCD1621_MAX_HZ || clocks->xtal_hz > LCD1621_MAX_HZ ||
        clocks->ext_hz > LCD1621_MAX_HZ)
        return fail(failure, "an oscillator can run at 10 MHz at most");
    board->clocks.rc_hz = hz_or(clocks->rc_hz, LCD1621_RC_HZ);
    if ((part->pins & LCD1621_HAS_OSCI) && !choice->nothing_on_osci) {
        board->clocks.xtal_hz = hz_or(clocks->xtal_hz, LCD1621_XTAL_HZ);
        board->clocks.ext_hz = hz_or(clocks->ext_hz, LCD1621_EXT_HZ);
    }
    return true;
}

void board_write_supply(const Board *board, FILE *out) {
    fprintf(out, "vdd %s\n", volts_text(board->vdd).text);
    if (!board->circuit.has_vr)
        fprintf(out, "vlcd %s\n", volts_text(board->vlcd).text);
    circuit_write(&board->circuit, out);
}

uint32_t board_source_hz(const Board *board, const lcd1621_settings *settings) {
    return settings->source == LCD1621_RC     ? board->clocks.rc_hz
           : settings->source == LCD1621_XTAL ? board->clocks.xtal_hz
                                              : board->clocks.ext_hz;
}

lcd1621_time board_frame_time(const Board *board, const lcd1621_settings *settings) {
    bool on_xtal = settings->source == LCD1621_XTAL;
    lcd1621_time slot_ticks = board->part->slot_ticks / (on_xtal ? 8 : 1);
    uint32_t hz =
        hz_or(board_source_hz(board, settings), on_xtal ? LCD1621_XTAL_HZ : LCD1621_EXT_HZ);
    return settings->commons * slot_ticks * LCD1621_S / hz;
}
