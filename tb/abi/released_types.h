/* The types and constants of release 0.1.0, as programs were compiled with them. Never edit. */
#ifndef TB_ABI_RELEASED_TYPES_H
#define TB_ABI_RELEASED_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int64_t lcd1621_time;
#define LCD1621_NS INT64_C(1000)
#define LCD1621_US INT64_C(1000000)
#define LCD1621_MS INT64_C(1000000000)
#define LCD1621_S INT64_C(1000000000000)
#define LCD1621_TIME_LIMIT (LCD1621_S * 86400 * 50)
#define LCD1621_NEVER INT64_MAX
enum {
    LCD1621_COMS = 4,
    LCD1621_SEGS = 32,
    LCD1621_INPUTS = 4,
    LCD1621_FULL_SCALE = 6,
};

typedef enum { LCD1621_CS, LCD1621_WR, LCD1621_RD, LCD1621_DATA } lcd1621_pin;
typedef enum { LCD1621_LOW, LCD1621_HIGH, LCD1621_RELEASED } lcd1621_level;
typedef enum { LCD1621_RC, LCD1621_XTAL, LCD1621_EXT } lcd1621_source;
typedef enum { LCD1621_TIMER_OFF, LCD1621_TIMER_MODE, LCD1621_WDT_MODE } lcd1621_timer;
typedef enum {
    LCD1621_IDLE,
    LCD1621_MODE,
    LCD1621_COMMAND,
    LCD1621_IGNORE,
    LCD1621_WRITE_ADDRESS,
    LCD1621_WRITE,
    LCD1621_READ_ADDRESS,
    LCD1621_READ,
} lcd1621_serial;

typedef struct {
    bool sys_en;
    bool lcd_on;
    uint8_t bias;
    uint8_t commons;
    uint8_t source;
    uint8_t timer;
    uint8_t rate;
    bool irq_en;
    bool tone_on;
    bool tone_2k;
    bool test_mode;
} lcd1621_settings;

typedef struct {
    uint8_t data;
    bool irq_low;
    bool bz;
    bool bz_n;
    bool osco_running;
    uint8_t com[LCD1621_COMS];
    uint8_t seg[LCD1621_SEGS];
    uint8_t ram[LCD1621_SEGS];
    lcd1621_settings settings;
    uint8_t serial;
    uint8_t half_slot;
} lcd1621_state;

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

typedef enum { LCD1621_ENGINE_BOTH, LCD1621_ENGINE_RTL, LCD1621_ENGINE_MODEL } lcd1621_engine;
enum {
    LCD1621_TAKES_READ = 1 << 0,
    LCD1621_TAKES_RC = 1 << 1,
    LCD1621_TAKES_OSCI = 1 << 2,
    LCD1621_TAKES_TIMER_DIS = 1 << 3,
    LCD1621_TAKES_TIMER = 1 << 4,
    LCD1621_TAKES_TONE = 1 << 5,
};

enum {
    LCD1621_HAS_RD = 1 << 0,
    LCD1621_HAS_OSCI = 1 << 1,
    LCD1621_HAS_IRQ = 1 << 2,
    LCD1621_HAS_BZ = 1 << 3,
    LCD1621_HAS_BZ_N = 1 << 4,
    LCD1621_HAS_RC_OUT = 1 << 5,
};

typedef struct {
    const char *name;
    const char *package;
    unsigned takes;
    unsigned pins;
    uint32_t seg_pins;
    uint32_t ram_cells;
    unsigned slot_ticks;
    double vdd_min, vdd_max;
    const char *remark;
} lcd1621_part;

typedef struct lcd1621_chip lcd1621_chip;
typedef struct {
    char text[1024];
} lcd1621_error;

typedef struct {
    const char *part;
    const char *package;
    double vdd, vlcd;
    lcd1621_engine engine;
    const char *glass;
    const char *wave;
    lcd1621_clocks clocks;
    bool nothing_on_osci;
    bool starts_low[LCD1621_INPUTS];
    void *reserved[8];
} lcd1621_desc;

typedef enum { LCD1621_NOTE, LCD1621_WARNING, LCD1621_ERROR } lcd1621_severity;
typedef struct {
    const char *rule;
    const char *cure;
    lcd1621_severity severity;
    uint64_t count;
    lcd1621_time first;
    char message[512];
} lcd1621_finding;

typedef struct {
    const lcd1621_part *part;
    lcd1621_clocks clocks;
    bool starts_low[LCD1621_INPUTS];
} lcd1621_model_desc;

typedef struct {
    lcd1621_model_desc desc;
    lcd1621_state state;
    bool is_low[LCD1621_INPUTS];
    lcd1621_time now, next_change;
    struct {
        uint32_t hz;
        uint64_t last;
        uint64_t divided;
        uint64_t direct;
    } ticks;
    struct {
        unsigned pulses;
        bool timed_out;
    } watchdog;
    struct {
        uint64_t bits;
        uint64_t field_end;
        uint32_t tail;
        unsigned start;
        unsigned reads;
    } transfer;
    uint64_t reserved[16];
} lcd1621_model;

#endif
