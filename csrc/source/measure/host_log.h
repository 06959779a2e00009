/* What the bus of a capture tells of the chip. A capture may begin at any time, so nothing is known
 * of a setting before a command for it. */
#ifndef MEASURE_HOST_LOG_H
#define MEASURE_HOST_LOG_H

#include "bench/events.h"
#include "lcd1621/part.h"

#include <stddef.h>

enum {
    KNOWS_SYSTEM = 1 << 0,
    KNOWS_LCD = 1 << 1,
    KNOWS_BIAS = 1 << 2,
    KNOWS_TONE = 1 << 3,
    KNOWS_PITCH = 1 << 4,
    KNOWS_TIMER = 1 << 5,
    KNOWS_IRQ = 1 << 6,
    KNOWS_RATE = 1 << 7,
};

typedef struct {
    lcd1621_settings settings;
    unsigned known;
} Knowledge;

static inline bool knows(const Knowledge *knowledge, unsigned what) {
    return (knowledge->known & what) == what;
}

/* A chip may be known to do neither. */
static inline bool is_running(const Knowledge *now) {
    return now->settings.sys_en || now->settings.source == LCD1621_EXT;
}

static inline bool is_stopped(const Knowledge *now) {
    return knows(now, KNOWS_SYSTEM) && !is_running(now);
}

typedef enum { DRIVE_OFF, DRIVE_UNKNOWN, DRIVE_ON } DriveState;

/* A stretch in which the drive of the glass does not change. */
typedef struct {
    lcd1621_time from, to;
    DriveState state;
    Knowledge knowledge;
} DriveWindow;

typedef struct {
    lcd1621_time time;
    uint8_t address, nibble;
} RamChange;

enum { MOST_RAM_CHANGES = 1 << 16 };

/* All zero is a capture with no bus. */
typedef struct {
    Knowledge now;
    DriveWindow open, best; /* the best is the longest of those that are surest to be driven */
    uint8_t ram[LCD1621_SEGS];
    uint32_t written;
    RamChange changes[MOST_RAM_CHANGES];
    size_t change_count;
} HostLog;

/* `settings` are the model's after the event. */
void host_log_take(HostLog *log, const BusEvent *event, const lcd1621_part *part,
                   const lcd1621_settings *settings);

/* At time 0, and at the end. */
void host_log_begin(HostLog *log, const lcd1621_settings *settings);
void host_log_end(HostLog *log, lcd1621_time time);

#endif
