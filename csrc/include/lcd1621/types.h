/* What can be seen of a 1621: time, pins, settings and RAM.
 *
 *            +-----------+
 *    /CS  -->|           |--> COM0..COM3
 *    /WR  -->|           |--> SEG0..SEG31
 *    /RD  -->|   1621    |--> /IRQ (open drain)
 *    DATA <->|           |--> BZ, /BZ
 *    OSCI -->|           |--> OSCO
 *            +-----------+
 */
#ifndef LCD1621_TYPES_H
#define LCD1621_TYPES_H

#include <stdbool.h>
#include <stdint.h>

#define LCD1621_VERSION "0.1.0"

/* Picoseconds since power-on. */
typedef int64_t lcd1621_time;

#define LCD1621_NS INT64_C(1000)
#define LCD1621_US INT64_C(1000000)
#define LCD1621_MS INT64_C(1000000000)
#define LCD1621_S INT64_C(1000000000000)
#define LCD1621_TIME_LIMIT (LCD1621_S * 86400 * 50) /* 50 days: two such times still add up */
#define LCD1621_NEVER INT64_MAX

enum {
    LCD1621_COMS = 4,
    LCD1621_SEGS = 32,
    LCD1621_INPUTS = 4,
    LCD1621_FULL_SCALE = 6, /* COM and SEG levels are in sixths of VLCD, which suit both biases */
};

typedef enum { LCD1621_CS, LCD1621_WR, LCD1621_RD, LCD1621_DATA } lcd1621_pin;

/* Every input has a pull-up, so the chip reads a released one as high. */
typedef enum { LCD1621_LOW, LCD1621_HIGH, LCD1621_RELEASED } lcd1621_level;

typedef enum { LCD1621_RC, LCD1621_XTAL, LCD1621_EXT } lcd1621_source;

typedef enum { LCD1621_TIMER_OFF, LCD1621_TIMER_MODE, LCD1621_WDT_MODE } lcd1621_timer;

/* What the serial interface takes next. */
typedef enum {
    LCD1621_IDLE,          /* nothing: /CS is high */
    LCD1621_MODE,          /* the three mode bits */
    LCD1621_COMMAND,       /* 9-bit commands */
    LCD1621_IGNORE,        /* nothing: an unknown mode, or /CS has not yet been high */
    LCD1621_WRITE_ADDRESS, /* the six address bits of a write or read-modify-write */
    LCD1621_WRITE,         /* its nibbles */
    LCD1621_READ_ADDRESS,  /* the six address bits of a read */
    LCD1621_READ,          /* its /RD clocks */
} lcd1621_serial;

/* The structs below hold single bytes only, so they have no padding and memcmp compares them. */

/* What the commands have set. */
typedef struct {
    bool sys_en;
    bool lcd_on;
    uint8_t bias;    /* 2 or 3, for 1/2 or 1/3 */
    uint8_t commons; /* 2, 3 or 4 */
    uint8_t source;  /* lcd1621_source */
    uint8_t timer;   /* lcd1621_timer */
    uint8_t rate;    /* 0..7, for F1..F128 */
    bool irq_en;
    bool tone_on;
    bool tone_2k;
    bool test_mode;
} lcd1621_settings;

/* An output that the part lacks reads 0, false or released. */
typedef struct {
    uint8_t data; /* lcd1621_level: what the chip drives */
    bool irq_low;
    bool bz;
    bool bz_n;
    bool osco_running;         /* OSCO shows the RC oscillator; it is low otherwise */
    uint8_t com[LCD1621_COMS]; /* sixths of VLCD */
    uint8_t seg[LCD1621_SEGS]; /* sixths of VLCD, numbered by RAM address */
    uint8_t ram[LCD1621_SEGS]; /* bit k is the dot on COMk */
    lcd1621_settings settings;
    uint8_t serial;    /* lcd1621_serial */
    uint8_t half_slot; /* place of the scan: 2 * common, + 1 in the second half */
} lcd1621_state;

/* The oscillators, in Hz. Zero is a source that the board does not supply. */
typedef struct {
    uint32_t rc_hz;
    uint32_t xtal_hz;
    uint32_t ext_hz;
} lcd1621_clocks;

enum {
    LCD1621_RC_HZ = 256000,
    LCD1621_XTAL_HZ = 32768,
    LCD1621_EXT_HZ = 256000,
    LCD1621_MAX_HZ = 10000000,
};

/* Which implementation of the chip runs. Both run in lockstep and are compared. */
typedef enum { LCD1621_ENGINE_BOTH, LCD1621_ENGINE_RTL, LCD1621_ENGINE_MODEL } lcd1621_engine;

#endif
