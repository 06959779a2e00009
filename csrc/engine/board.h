/* The chip and what surrounds it: all that is fixed before time starts. */
#ifndef ENGINE_BOARD_H
#define ENGINE_BOARD_H

#include "base/failure.h"
#include "engine/circuit.h"
#include "lcd1621/part.h"
#include "lcd1621/types.h"

enum { BOARD_MAX_PRESETS = 16 };

/* The two levels of a bus pin, as a scope recorded them. */
typedef struct {
    bool is_known;
    double low, high;
} PinVolts;

typedef struct {
    const lcd1621_part *part;
    bool part_is_default; /* the user named none */
    double vdd, vlcd;     /* behind a VR, that is at 1/3 bias: see board_vlcd */
    bool vdd_is_given;
    Circuit circuit;
    lcd1621_clocks clocks; /* XTAL and EXT are 0 where there is no OSCI, or nothing on it */
    lcd1621_engine engine;
    bool starts_low[LCD1621_INPUTS]; /* by lcd1621_pin */

    /* Commands that the chip took before time 0. No watcher or count sees them. */
    uint8_t presets[BOARD_MAX_PRESETS];
    size_t preset_count;
    bool start_is_guessed; /* those, or that there were none, were judged from the traffic */

    /* The pins were recorded, so DATA is the level on the wire, whoever drove it. */
    bool captured;
    bool rd_is_unprobed;
    lcd1621_time sample_period; /* how far a time may be off; 0 if times are exact */
    PinVolts measured[LCD1621_INPUTS];
} Board;

/* What a user asked for, in a vector's head, on the command line or through the API.
 * Zero is "not said". */
typedef struct {
    char chip[32], package[32];
    double vdd, vlcd;
    lcd1621_clocks clocks;
    bool nothing_on_osci;
    Circuit circuit;
    lcd1621_engine engine;
} BoardChoice;

const char *engine_name(lcd1621_engine engine); /* as --engine takes it */

/* `key` is chip, package, vdd, vlcd, rc, xtal, ext, osci or engine, or one of a Circuit. */
bool board_choose(BoardChoice *choice, const char *key, const char *value, Failure *failure);

/* Whatever `over` says replaces what `choice` says. */
void board_override(BoardChoice *choice, const BoardChoice *over);

/* Fills in the defaults, and refuses what the part cannot be. */
bool board_build(Board *board, const BoardChoice *choice, Failure *failure);

/* Behind a VR it can change with the bias, since the chip's ladder does. */
double board_vlcd(const Board *board, const lcd1621_settings *settings);

/* Its VDD, VLCD and circuit, as lines of a vector's head. */
void board_write_supply(const Board *board, FILE *out);

/* The frequency of the source that `settings` select; 0 if it has no ticks. */
uint32_t board_source_hz(const Board *board, const lcd1621_settings *settings);

/* The length of a frame with these settings; the nominal one if the source has no ticks. */
lcd1621_time board_frame_time(const Board *board, const lcd1621_settings *settings);

static inline bool clock_is_enabled(const lcd1621_settings *settings) {
    return settings->sys_en || settings->source == LCD1621_EXT;
}

static inline bool glass_is_driven(const lcd1621_settings *settings) {
    return settings->lcd_on && clock_is_enabled(settings);
}

#endif
