/* liblcd1621: a simulated HT1621-family LCD controller, for testing drivers with no board.
 *
 *     static lcd1621_desc desc;                           zeroed, in C and in C++
 *     desc.glass = "six-digit";
 *     lcd1621_chip *chip = lcd1621_open(&desc, NULL);
 *     lcd1621_set_pin(chip, LCD1621_CS, LCD1621_LOW);     your gpio_write
 *     lcd1621_wait(chip, 4 * LCD1621_US);                 your delay_us
 *     ...
 *     lcd1621_finish(chip, NULL);
 *     puts(lcd1621_text(chip));
 *     lcd1621_close(chip);
 *
 * Build with `pkg-config --cflags --libs lcd1621`. The library never prints or exits, and chips
 * share nothing: any number can live in one process, each used by one thread at a time.
 *
 * A null chip, as a failed open gives, crashes nothing and passes nothing: it shows no text, its
 * finish fails, and its counts of findings and mismatches are UINT64_MAX. */
#ifndef LCD1621_H
#define LCD1621_H

#include "lcd1621/part.h"
#include "lcd1621/types.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcd1621_chip lcd1621_chip;

/* Why a call failed. Every function that takes one also takes null. */
typedef struct {
    char text[1024];
} lcd1621_error;

/* Zero is the default for every field. */
typedef struct {
    const char *part;    /* "ht1621", or another from `lcd1621 chips`; cms1621 by default */
    const char *package; /* by default the one with the most pins */
    double vdd, vlcd;    /* volts; by default 5, and VDD */
    lcd1621_engine engine;
    const char *glass; /* a glass file, or a shipped glass such as "six-digit"; for lcd1621_text */
    const char *wave;  /* a .vcd or .fst file to record the run in; lcd1621_finish completes it */
    lcd1621_clocks clocks;           /* by default each has its nominal frequency */
    bool nothing_on_osci;            /* XTAL and EXT have no ticks */
    bool starts_low[LCD1621_INPUTS]; /* by lcd1621_pin: inputs that are low at power-on */
    void *reserved[8];               /* for later releases; leave it zero */
} lcd1621_desc;

/* Of the library that is running, where LCD1621_VERSION is that of the header. */
const char *lcd1621_version(void);

/* Powers a chip on, at time 0. `desc` may be null, and is not kept. Null on failure. */
lcd1621_chip *lcd1621_open(const lcd1621_desc *desc, lcd1621_error *error);

/* These three take the program's options, ended by null, as in {"--chip", "ht1621", "--strict",
 * NULL}. `options` may be null, and is not kept. They return null on bad options or input. */

/* Like lcd1621_open, with the options of `lcd1621 run`. */
lcd1621_chip *lcd1621_open_with(const char *const *options, lcd1621_error *error);

/* As `lcd1621 run` plays a vector file, and `lcd1621 replay` a capture. The chip comes back
 * finished, whether or not it passed. */
lcd1621_chip *lcd1621_play(const char *path, const char *const *options, lcd1621_error *error);
lcd1621_chip *lcd1621_replay(const char *path, const char *const *options, lcd1621_error *error);

/* Ends the run: waits two whole frames, makes the findings that only the end can show, such as
 * "lcd-off", and completes the waveform. After it the chip can be looked at but not driven.
 * False if the waveform cannot be written, if the RTL and the golden model differed, or if
 * lcd1621_is_icon_lit was given a name that the glass lacks. */
bool lcd1621_finish(lcd1621_chip *chip, lcd1621_error *error);

/* After the finish: whether the program would exit with 0. A vector's expectations, --expect and
 * --strict count here. */
bool lcd1621_passed(const lcd1621_chip *chip);

/* Takes null. The waveform of a run that was not finished is discarded. */
void lcd1621_close(lcd1621_chip *chip);

/* ---- Pins and time. Only the waits and SPI take time. ---- */

/* 0 is LCD1621_LOW, and the chip reads any other value as high. Release DATA before reading it. */
void lcd1621_set_pin(lcd1621_chip *chip, lcd1621_pin pin, lcd1621_level level);

/* All four at one instant, as a write to a port sets them. The edges are taken in the order: /CS
 * falls, DATA, /WR, /RD, /CS rises. Each level is as above. */
void lcd1621_set_pins(lcd1621_chip *chip, lcd1621_level cs, lcd1621_level wr, lcd1621_level rd,
                      lcd1621_level data);

enum { LCD1621_SPI_LSB_FIRST = 4 };

/* Acts as an SPI master with SCK on /WR and MOSI on DATA, and takes the time that the bits do. /CS
 * is left to the caller. `mode` is 0 to 3, perhaps with LCD1621_SPI_LSB_FIRST; the chip needs 0 or
 * 3. With no bits it only brings the clock to rest, as setting up an SPI unit does. */
bool lcd1621_spi_write_bits(lcd1621_chip *chip, const void *bytes, size_t bit_count, uint32_t hz,
                            unsigned mode, lcd1621_error *error);

/* Says that the waits are estimates, such as "one cycle for each instruction". The timing findings
 * that follow say so too. `basis` is copied; null says that times are exact again. */
void lcd1621_set_time_basis(lcd1621_chip *chip, const char *basis);

/* The level on the wire, where one that nobody drives is high. /IRQ is active when low. */
bool lcd1621_read_data(const lcd1621_chip *chip);
bool lcd1621_read_irq(const lcd1621_chip *chip);

/* A span of zero or less does nothing, and time stops at LCD1621_TIME_LIMIT. */
void lcd1621_wait(lcd1621_chip *chip, lcd1621_time span);

/* To the end of that many whole LCD frames, or for their nominal time if the scan stands still. */
void lcd1621_wait_frames(lcd1621_chip *chip, unsigned count);

lcd1621_time lcd1621_now(const lcd1621_chip *chip);

/* ---- The chip now. Strings last until the same function is next called on that chip. ---- */

/* RAM, settings and outputs. Lasts until the chip is next driven. */
const lcd1621_state *lcd1621_get_state(const lcd1621_chip *chip);

/* 32 upper-case hex digits, address 0 first. */
const char *lcd1621_ram(lcd1621_chip *chip);

/* A SEG has the number of its RAM address. A pin that the part lacks is at 0 V. */
double lcd1621_com_volts(const lcd1621_chip *chip, unsigned com);
double lcd1621_seg_volts(const lcd1621_chip *chip, unsigned seg);

/* The supply current in microamperes, typical and at most: the datasheet's IDD or ISTB, and the
 * pull-ups of pins that are held low. The average is over the run so far. */
typedef struct {
    double vlcd; /* volts */
    double now_ua, now_max_ua;
    double average_ua, average_max_ua;
} lcd1621_power;

lcd1621_power lcd1621_get_power(const lcd1621_chip *chip);

/* ---- The glass, judged from the voltages of the last whole frame: wait a frame first. ---- */

bool lcd1621_is_lit(const lcd1621_chip *chip, unsigned com, unsigned seg);

/* RMS volts across a dot; its DC, if the scan stands still. */
double lcd1621_dot_volts(const lcd1621_chip *chip, unsigned com, unsigned seg);

/* Such as "12.5", without outer spaces; '?' is a digit that forms no character. Empty if the
 * chip was opened without a glass. */
const char *lcd1621_text(lcd1621_chip *chip);

/* Waits until the glass shows all that was sent, which takes under two frames, and then reads it.
 */
const char *lcd1621_settled_text(lcd1621_chip *chip);

enum { LCD1621_NO_SUCH_ICON = -1 };

/* 1 if lit, 0 if not, or LCD1621_NO_SUCH_ICON. `name` is as in the glass file, such as "battery1",
 * in any letter case. */
int lcd1621_icon(const lcd1621_chip *chip, const char *name);

/* Likewise, but a name that the glass lacks gives false, and the error "no-such-icon". */
bool lcd1621_is_icon_lit(const lcd1621_chip *chip, const char *name);

/* A named value on the glass, or the level of a bar. */
typedef struct {
    const char *name; /* lasts as long as the chip */
    bool is_number;
    double value;
    char text[256]; /* without the unit: "-12.5", "Err" */
    char unit[256]; /* or "" */
} lcd1621_field;

/* In the glass file's order. False past the last. */
bool lcd1621_field_at(const lcd1621_chip *chip, size_t index, lcd1621_field *field);

/* The picture that --svg writes. Null if memory has run out. */
const char *lcd1621_svg(lcd1621_chip *chip);

/* ---- What the checks found ---- */

typedef enum { LCD1621_NOTE, LCD1621_WARNING, LCD1621_ERROR } lcd1621_severity;

/* One rule that was broken. */
typedef struct {
    const char *rule; /* such as "wr-pulse" */
    const char *cure; /* or "" */
    lcd1621_severity severity;
    uint64_t count;
    lcd1621_time first;
    char message[512];
} lcd1621_finding;

/* The likeliest cause of trouble first. False past the last. */
bool lcd1621_finding_at(const lcd1621_chip *chip, size_t index, lcd1621_finding *finding);

/* The assumption that this finding rests on, such as "A6", where the datasheets are silent and a
 * real chip may differ. Empty if it rests on none. */
const char *lcd1621_finding_assumption(const lcd1621_chip *chip, size_t index);

/* Waives rules, as --ignore does: "cs-high,wr-clock", or "timing" for all the bus limits. Their
 * findings are listed last, and count only when asked for by name. False for an unknown name. */
bool lcd1621_ignore(lcd1621_chip *chip, const char *rules, lcd1621_error *error);

/* How often this rule was broken; for null, all rules that are warnings or errors, and for
 * "timing", those of them that are bus limits. UINT64_MAX for a name that no rule has, so that a
 * test for 0 cannot pass on a misspelling. */
uint64_t lcd1621_count_findings(const lcd1621_chip *chip, const char *rule);

/* LCD frames compared between the RTL and the golden model, and differences found. */
uint64_t lcd1621_frames_checked(const lcd1621_chip *chip);
uint64_t lcd1621_mismatches(const lcd1621_chip *chip);

/* The report that the program prints, for a person: the layout may change. */
const char *lcd1621_report(lcd1621_chip *chip);

/* The report that --json prints. Null if memory or the temporary folder has run out. */
const char *lcd1621_report_json(lcd1621_chip *chip);

#ifdef __cplusplus
}
#endif

#endif
