#include "source/claims/experiments.h"

#include "bench/names.h"
#include "lcd1621/private/part_row.h"

#include <string.h>

/* No two neighbours are alike, and the halves differ, so a slip of the address shows. */
static uint8_t pattern_at(unsigned address) {
    return (uint8_t)((address * 7 + address / 16 + 3) % 16);
}

static void write_pattern(const Host *host) {
    uint8_t nibbles[LCD1621_SEGS];
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        nibbles[address] = pattern_at(address);
    host_write(host, 0, nibbles, sizeof nibbles);
}

bool write_steps_address(Rig *rig) {
    write_pattern(&rig->host);
    Survey seen = rig_survey_frame(rig);
    unsigned shown = 0, right = 0, coms = part_com_pins(bench_board(rig->host.bench)->part);
    for (unsigned address = 0; address < LCD1621_SEGS; address++) {
        if (rig->claim->addresses >> address & 1) {
            shown++;
            right += seen.lit[address] == (pattern_at(address) & coms);
        }
    }
    rig_say(rig, "after one transfer of 32 nibbles, %u of %u SEG show theirs", right, shown);
    return shown && right == shown;
}

static bool never_drove(Rig *rig) {
    rig_say(rig, "DATA is never driven");
    return false;
}

bool read_steps_address(Rig *rig) {
    write_pattern(&rig->host);
    unsigned right = 0;
    host_begin(&rig->host, MODE_READ, 0);
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        right += host_read_nibble(&rig->host) == pattern_at(address);
    bool drove = probe(rig->host.bench).data != LCD1621_RELEASED;
    host_deselect(&rig->host);
    if (!drove)
        return never_drove(rig);
    rig_say(rig, "one transfer reads %u of 32 nibbles right", right);
    return right == LCD1621_SEGS;
}

bool read_modify_write(Rig *rig) {
    write_pattern(&rig->host);
    bool drove = false;
    host_begin(&rig->host, MODE_WRITE, 0);
    for (unsigned address = 0; address < LCD1621_SEGS; address++) {
        uint8_t nibble = host_read_nibble(&rig->host);
        drove |= probe(rig->host.bench).data != LCD1621_RELEASED;
        host_send_nibble(&rig->host, nibble ^ 0xF);
    }
    host_deselect(&rig->host);
    if (!drove)
        return never_drove(rig);

    Survey seen = rig_survey_frame(rig);
    unsigned right = 0;
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        right += seen.lit[address] == (pattern_at(address) ^ 0xF);
    rig_say(rig, "one transfer inverts %u of 32 nibbles", right);
    return right == LCD1621_SEGS;
}

/* The edges of a host that can leave one wire unconnected. */
typedef struct {
    Bench *bench;
    int missing; /* a pin, or NO_WIRE_MISSING */
} Wires;

enum { NO_WIRE_MISSING = -1 };

static void edge(const Wires *wires, lcd1621_pin pin, lcd1621_level level) {
    if ((int)pin != wires->missing)
        bench_set_pin(wires->bench, pin, level);
    bench_wait(wires->bench, 10 * LCD1621_US);
}

/* DATA has each bit only around the rise of /WR, and the opposite around its fall. */
static void clock_in(const Wires *wires, unsigned bits, unsigned count) {
    while (count--) {
        bool bit = bits >> count & 1;
        edge(wires, LCD1621_DATA, bit ? LCD1621_LOW : LCD1621_HIGH);
        edge(wires, LCD1621_WR, LCD1621_LOW);
        edge(wires, LCD1621_DATA, bit ? LCD1621_HIGH : LCD1621_LOW);
        edge(wires, LCD1621_WR, LCD1621_HIGH);
    }
    edge(wires, LCD1621_DATA, LCD1621_RELEASED);
}

enum { SAMPLE = 0x9 }; /* the same in either bit order */

static unsigned first_seg(const Rig *rig) {
    return (unsigned)__builtin_ctz(bench_board(rig->host.bench)->part->seg_pins);
}

/* Returns what the first SEG then shows. */
static uint8_t write_sample(const Rig *rig, const Wires *wires) {
    host_write(&rig->host, first_seg(rig), (const uint8_t[]){0}, 1);
    edge(wires, LCD1621_CS, LCD1621_LOW);
    clock_in(wires, MODE_WRITE << 10 | first_seg(rig) << 4 | SAMPLE, 3 + 6 + 4);
    edge(wires, LCD1621_CS, LCD1621_HIGH);
    return rig_survey_frame(rig).lit[first_seg(rig)];
}

/* What the chip drives before each fall of /RD, and after it, as letters. */
typedef struct {
    char before[5], after[5];
} ReadTrace;

static ReadTrace read_sample(const Wires *wires) {
    ReadTrace trace = {"", ""};
    edge(wires, LCD1621_CS, LCD1621_LOW);
    clock_in(wires, MODE_READ << 6, 3 + 6);
    for (size_t bit = 0; bit < 4; bit++) {
        trace.before[bit] = level_letter(probe(wires->bench).data);
        edge(wires, LCD1621_RD, LCD1621_LOW);
        trace.after[bit] = level_letter(probe(wires->bench).data);
        edge(wires, LCD1621_RD, LCD1621_HIGH);
    }
    edge(wires, LCD1621_CS, LCD1621_HIGH);
    return trace;
}

bool write_on_rising_edge(Rig *rig) {
    uint8_t shown = write_sample(rig, &(Wires){rig->host.bench, NO_WIRE_MISSING});
    rig_say(rig, "with %X at the rises of /WR and its inverse at the falls, SEG%u shows %X", SAMPLE,
            first_seg(rig), shown);
    return shown == SAMPLE;
}

bool write_without_wr(Rig *rig) {
    uint8_t shown = write_sample(rig, &(Wires){rig->host.bench, LCD1621_WR});
    rig_say(rig, "after a write of %X with /WR unconnected, SEG%u shows %X", SAMPLE, first_seg(rig),
            shown);
    return shown == SAMPLE;
}

bool read_on_falling_edge(Rig *rig) {
    host_write(&rig->host, 0, (const uint8_t[]){SAMPLE}, 1);
    ReadTrace trace = read_sample(&(Wires){rig->host.bench, NO_WIRE_MISSING});
    if (strcmp(trace.after, "zzzz") == 0)
        return never_drove(rig);
    rig_say(rig, "reading %X, DATA is %s before the falls of /RD and %s after them", SAMPLE,
            trace.before, trace.after);
    return strcmp(trace.before, "z100") == 0 && strcmp(trace.after, "1001") == 0;
}

bool cs_resets_interface(Rig *rig) {
    uint8_t while_high = write_sample(rig, &(Wires){rig->host.bench, LCD1621_CS});
    host_select(&rig->host);
    host_send_bits(&rig->host, MODE_WRITE << 2 | 3, 3 + 2);
    host_deselect(&rig->host);
    host_write(&rig->host, first_seg(rig), (const uint8_t[]){SAMPLE}, 1);
    uint8_t after_cut = rig_survey_frame(rig).lit[first_seg(rig)];
    rig_say(rig, "a write of %X shows %X if /CS stays high, and %X after a transfer that was cut",
            SAMPLE, while_high, after_cut);
    return while_high == 0 && after_cut == SAMPLE;
}

static bool works_with(const Rig *rig, const Wires *wires) {
    bool must_read = rig->claim->value == LCD1621_INPUTS; /* /RD is optional */
    return write_sample(rig, wires) == SAMPLE &&
           (!must_read || strcmp(read_sample(wires).after, "1001") == 0);
}

bool wire_count(Rig *rig) {
    unsigned needed = 0;
    for (int pin = 0; pin < LCD1621_INPUTS; pin++) {
        if (!works_with(rig, &(Wires){rig->host.bench, pin}))
            rig_say(rig, "%s%s", needed++ ? ", " : "", pin_name((lcd1621_pin)pin));
    }
    rig_say(rig, ": %u wires are needed to %s", needed,
            rig->claim->value == LCD1621_INPUTS ? "write and read" : "write");
    return works_with(rig, &(Wires){rig->host.bench, NO_WIRE_MISSING}) &&
           needed == (unsigned)rig->claim->value;
}
