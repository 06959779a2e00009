/* The golden model: a 1621 in plain C11, with no allocation and no global state.
 *
 * A chip is a struct that the caller owns. It holds no pointer into itself, so assignment saves and
 * restores it. The caller takes turns at moving time on and changing pins:
 *
 *     lcd1621_model chip;
 *     lcd1621_model_init(&chip, &(lcd1621_model_desc){.part = lcd1621_find_part("tm1621", NULL),
 *                                                     .clocks = {.rc_hz = LCD1621_RC_HZ}});
 *     const lcd1621_state *state = lcd1621_model_state(&chip);
 *
 *     lcd1621_model_run_until(&chip, 5 * LCD1621_US);
 *     lcd1621_model_set_pin(&chip, LCD1621_CS, LCD1621_LOW);
 *     ... the rest of the transfer; then state->ram, state->seg, state->data ...
 *
 * To see every change of the outputs before `end`, step from one to the next:
 *
 *     for (lcd1621_time t; (t = lcd1621_model_next_change(&chip)) < end;) {
 *         lcd1621_model_run_until(&chip, t);
 *         ... look at *state ...
 *     }
 *
 * One long jump ends in the same state as any number of short ones.
 *
 * Tick k of an oscillator of f Hz falls at floor(k * 10^12 / f) ps, before the pin changes of that
 * time. A source has no ticks if its frequency is 0 or the part lacks its pin. Pins act at once and
 * in the order of the calls: the model has no delays and does not judge bus timing. What the chip
 * does, and what is assumed where its datasheets are silent, is in docs/reference/chip.md.
 */
#ifndef LCD1621_MODEL_H
#define LCD1621_MODEL_H

#include "part.h"
#include "types.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const lcd1621_part *part;        /* null is the default part */
    lcd1621_clocks clocks;           /* more than LCD1621_MAX_HZ counts as that */
    bool starts_low[LCD1621_INPUTS]; /* by lcd1621_pin: inputs that are low at power-on */
} lcd1621_model_desc;

/* Every field is private, and may differ in the next release. The size will not. */
typedef struct {
    lcd1621_model_desc desc;
    lcd1621_state state;
    bool is_low[LCD1621_INPUTS];
    lcd1621_time now, next_change;

    /* Ticks are counted only when they matter, so these lag behind `now`. */
    struct {
        uint32_t hz;      /* of the running source; 0 while no ticks come */
        uint64_t last;    /* the number k of its last tick that was counted */
        uint64_t divided; /* RC and EXT ticks taken since power-on */
        uint64_t direct;  /* XTAL ticks taken since power-on */
    } ticks;

    struct {
        unsigned pulses; /* of fWDT, into the watchdog's period */
        bool timed_out;
    } watchdog;

    struct {
        uint64_t bits;      /* taken since /CS fell */
        uint64_t field_end; /* the count of bits at which the next field is whole */
        uint32_t tail;      /* the latest bits, the newest lowest */
        unsigned start;     /* the address that was sent */
        unsigned reads;     /* falls of /RD since the address or the last stored nibble */
    } transfer;

    uint64_t reserved[16];
} lcd1621_model;

/* Powers the chip on, at time 0. `desc` is copied. */
void lcd1621_model_init(lcd1621_model *model, const lcd1621_model_desc *desc);

/* Takes every oscillator tick up to and including `time`, at a cost that does not grow with it.
 * Time never goes back, and stops at LCD1621_TIME_LIMIT. */
void lcd1621_model_run_until(lcd1621_model *model, lcd1621_time time);

/* The host changes one pin, at the present time. */
void lcd1621_model_set_pin(lcd1621_model *model, lcd1621_pin pin, lcd1621_level level);

/* The state stays as it is before this time, unless a pin changes. LCD1621_NEVER if for good. */
lcd1621_time lcd1621_model_next_change(const lcd1621_model *model);

/* Points into the model, and is kept up to date. */
const lcd1621_state *lcd1621_model_state(const lcd1621_model *model);

#ifdef __cplusplus
}
#endif

#endif
