/* What the bench tells those who watch it. */
#ifndef BENCH_EVENTS_H
#define BENCH_EVENTS_H

#include "lcd1621/types.h"

/* The host changed one pin. */
typedef struct {
    lcd1621_time time;
    lcd1621_pin pin;
    lcd1621_level level;
    bool rose, fell; /* as the chip sees it: neither, between high and released */
} PinEvent;

enum { MODE_COMMAND = 4, MODE_WRITE = 5, MODE_READ = 6 };
enum { TRANSFER_KEPT_ITEMS = 64 };

/* One stretch of /CS low, as decoded so far. */
typedef struct {
    uint64_t number;         /* from 1; 0 for a stretch that was already under way at time 0 */
    lcd1621_time start, end; /* it ends at LCD1621_NEVER until /CS rises */
    uint64_t wr_clocks, rd_clocks;
    uint64_t first_bits; /* the first 64 bits, the first in bit 63 */
    uint8_t mode;        /* once there are three bits */
    bool ignored;        /* an unknown mode, or number 0 */
    bool has_address;
    uint8_t address;                   /* the first one */
    uint64_t sent_count, read_count;   /* commands or nibbles written; nibbles read */
    uint8_t sent[TRANSFER_KEPT_ITEMS]; /* the first of those */
    uint8_t read[TRANSFER_KEPT_ITEMS]; /* likewise */
    uint8_t field_bits;  /* bits so far of an unfinished mode, address, command or nibble */
    uint8_t field_value; /* those bits, the latest in bit 0; a command is whole at its 8th */
} Transfer;

typedef enum {
    BUS_BEGIN,    /* /CS fell */
    BUS_MODE,     /* value: the three bits, known or not */
    BUS_ADDRESS,  /* address */
    BUS_COMMAND,  /* value: the byte, known or not */
    BUS_WRITE,    /* address, value: a whole nibble from the host */
    BUS_READ_BIT, /* address, value: the bit that the chip began to drive */
    BUS_READ,     /* address, value: a whole nibble from the chip */
    BUS_END,      /* /CS rose */
} BusEventKind;

typedef struct {
    BusEventKind kind;
    lcd1621_time time;
    lcd1621_time field_start; /* of the field's first clock */
    uint8_t address, value;
    const Transfer *transfer;
} BusEvent;

enum { FRAME_MAX_HALVES = 2 * LCD1621_COMS };

/* One whole turn of the scan, measured at the COM and SEG pins. */
typedef struct {
    uint64_t number; /* from 0 */
    lcd1621_time start, end;
    bool steady;     /* no change of RAM or settings */
    unsigned halves; /* half slots in it */
    lcd1621_time half_start[FRAME_MAX_HALVES];
    lcd1621_state half[FRAME_MAX_HALVES];   /* the chip at the end of each */
    double dc[LCD1621_COMS][LCD1621_SEGS];  /* mean of COM - SEG, as a fraction of VLCD */
    double rms[LCD1621_COMS][LCD1621_SEGS]; /* likewise */
    uint8_t lit[LCD1621_SEGS];              /* laid out like the RAM, but from the voltages alone */
} Frame;

/* RTL and golden model began to differ, or the decoder from them, or a frame broke the physics. */
typedef struct {
    lcd1621_time time;
    uint64_t frame;
    char text[200]; /* the pin and both values */
} Mismatch;

/* With no pin edge the chip comes to repeat itself, and the bench can jump over the repeats. It
 * does so only if every watcher of changes or frames says that it may, so one that says nothing
 * misses nothing. All that is left out are whole steady frames, equal to ones that were told, after
 * which the state is what it was before. FRAMES_AROUND_A_JUMP frames are told between a jump and
 * any pin edge or mismatch, and before the run's end or a watcher's window. */
typedef struct {
    bool may_be_left_out;
    lcd1621_time from, to;   /* but not those in this window */
    lcd1621_time after_edge; /* nor for this long after a pin edge, or time 0 */
} Repeats;

enum { FRAMES_AROUND_A_JUMP = 72 };

#define REPEATS_ONLY_WITHIN(from, to) ((Repeats){true, from, to, 0})
#define NO_REPEATS REPEATS_ONLY_WITHIN(LCD1621_NEVER, LCD1621_NEVER)

/* Any callback may be null. For one pin edge the order is `change`, `pin`, `bus`. */
typedef struct {
    void *self;
    void (*change)(void *self, lcd1621_time time, const lcd1621_state *before,
                   const lcd1621_state *now);
    void (*pin)(void *self, const PinEvent *event);
    void (*bus)(void *self, const BusEvent *event);
    void (*frame)(void *self, const Frame *frame);
    void (*mismatch)(void *self, const Mismatch *mismatch);
    void (*diverged)(void *self,
                     lcd1621_time time); /* each event that finds or leaves them apart */
    void (*progress)(void *self, lcd1621_time time); /* many times a second of real time */
    void (*finish)(void *self, lcd1621_time time);   /* the run is over */
    void (*close)(void *self);                       /* the bench is freed */
    Repeats repeats;
} Watcher;

#endif
