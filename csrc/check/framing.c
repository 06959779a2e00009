#include "check/check.h"
#include "lcd1621/private/part_row.h"
#include "parts/commands.h"

#include <inttypes.h>

enum { MODE_BITS = 3, HEAD_BITS = 9, COMMAND_BITS = 9, NIBBLE_BITS = 4, KEPT_BITS = 64 };

typedef struct {
    Check check;

    /* SPI pads a write of the whole RAM with one more nibble, which only the end can excuse. */
    bool has_doubtful_nibble, doubtful_has_dots;
    lcd1621_time doubtful_time;
    bool has_excused_ones, is_padded_with_ones;

    unsigned next_address; /* after the latest nibble written */
    bool has_had_mode;     /* some transfer has got that far */
} Framing;

/* The bits of a transfer, as sent or as mended. */
typedef struct {
    uint64_t first, count;
    bool has_read_clocks;
} Bits;

static unsigned field(const Bits *bits, uint64_t start, unsigned width) {
    return (unsigned)(bits->first << start >> (KEPT_BITS - width));
}

static uint64_t left_over(const Bits *bits) {
    unsigned mode = field(bits, 0, MODE_BITS);
    if (bits->count < (mode == MODE_COMMAND ? MODE_BITS : HEAD_BITS))
        return bits->count < MODE_BITS ? bits->count : bits->count - MODE_BITS;
    if (mode == MODE_COMMAND)
        return (bits->count - MODE_BITS) % COMMAND_BITS;
    return mode == MODE_WRITE ? (bits->count - HEAD_BITS) % NIBBLE_BITS : bits->count - HEAD_BITS;
}

static bool is_filler(unsigned value, uint64_t width) {
    return value == 0 || value == (1U << width) - 1;
}

/* Zeros or ones that fill the last byte. Bits past those that were kept are taken to be such. */
static bool ends_in_padding(const Bits *bits) {
    uint64_t left = left_over(bits);
    return left && left < 8 && bits->count > HEAD_BITS && bits->count % 8 == 0 &&
           (bits->count > KEPT_BITS ||
            is_filler(field(bits, bits->count - left, (unsigned)left), left));
}

static bool has_only_known_commands(const Bits *bits, const lcd1621_part *part) {
    for (uint64_t at = MODE_BITS; at + 8 <= bits->count && at + 8 < KEPT_BITS; at += COMMAND_BITS) {
        const Command *command = command_of_byte((uint8_t)field(bits, at, 8));
        if (!command || !part_takes(part, command))
            return false;
    }
    return true;
}

static bool is_sound(const Bits *bits, const lcd1621_part *part) {
    unsigned mode = field(bits, 0, MODE_BITS);
    if (bits->count < HEAD_BITS || (left_over(bits) && !ends_in_padding(bits)))
        return false;
    if (mode == MODE_COMMAND)
        return has_only_known_commands(bits, part) && !bits->has_read_clocks;
    bool has_body = bits->has_read_clocks || (mode == MODE_WRITE && bits->count > HEAD_BITS);
    return (mode == MODE_WRITE || mode == MODE_READ) && has_body && !field(bits, MODE_BITS, 1);
}

/* `mend` is -1 to drop the bit at `place`, or the bit to put there. */
static Bits mended(Bits bits, unsigned place, int mend) {
    uint64_t tail_mask = UINT64_MAX >> place, head = bits.first & ~tail_mask;
    if (mend < 0) {
        bits.first = head | (bits.first << 1 & tail_mask);
        bits.count--;
    } else {
        bits.first =
            head | (uint64_t)mend << (KEPT_BITS - 1 - place) | (bits.first & tail_mask) >> 1;
        bits.count++;
    }
    return bits;
}

static const char *mode_words(unsigned mode) {
    static const char *const WORDS[] = {"mode 000",     "mode 001",        "mode 010",
                                        "mode 011",     "a command (100)", "a write (101)",
                                        "a read (110)", "mode 111"};
    return WORDS[mode];
}

/* Whether one clock more or fewer in the mode would give a sound transfer of another mode. */
static bool report_slip(const Framing *framing, const Transfer *transfer, const Bits *bits) {
    const lcd1621_part *part = framing->check.board->part;
    unsigned mode = field(bits, 0, MODE_BITS);
    bool is_short_write =
        mode == MODE_WRITE && bits->count < HEAD_BITS + NIBBLE_BITS && !field(bits, MODE_BITS, 1);
    if (bits->count < HEAD_BITS - 1 || is_short_write || is_sound(bits, part))
        return false;
    /* Almost any command could be a write, so that write must follow on from the one before. */
    bool looks_like_commands =
        mode == MODE_COMMAND && (!left_over(bits) || has_only_known_commands(bits, part));
    for (unsigned attempt = 0; attempt < 3 * MODE_BITS; attempt++) {
        int mend = (int)(attempt % 3) - 1;
        Bits meant = mended(*bits, attempt / 3, mend);
        bool is_far_fetched =
            looks_like_commands &&
            (!framing->next_address ||
             field(&meant, MODE_BITS, HEAD_BITS - MODE_BITS) != framing->next_address);
        /* So could one whose data ends in ones, if they passed for padding. */
        if (ends_in_padding(&meant) && meant.count <= KEPT_BITS)
            is_far_fetched |= field(&meant, meant.count - 1, 1);
        if (field(&meant, 0, MODE_BITS) == mode || !is_sound(&meant, part) || is_far_fetched)
            continue;
        findings_report(framing->check.findings, CLOCK_SLIP, transfer->start,
                        "a %s clock at bit %u seems to have turned %s into %s",
                        mend < 0 ? "stray" : "missing", attempt / 3 + 1,
                        mode_words(field(&meant, 0, MODE_BITS)), mode_words(mode));
        return true;
    }
    return false;
}

static void report_range(const Framing *framing, lcd1621_time time, bool is_write,
                         unsigned address) {
    findings_report(framing->check.findings, ADDRESS_RANGE, time,
                    is_write ? "a write to address %u is lost: RAM ends at 31"
                             : "a read of address %u gives 0: RAM ends at 31",
                    address);
}

static void settle_doubtful_nibble(Framing *framing, bool was_padding) {
    if (framing->has_doubtful_nibble && !was_padding)
        report_range(framing, framing->doubtful_time, true, LCD1621_SEGS);
    else if (framing->has_doubtful_nibble && framing->doubtful_has_dots)
        framing->has_excused_ones = true;
    framing->has_doubtful_nibble = false;
}

static void take_write(Framing *framing, const BusEvent *event) {
    const lcd1621_part *part = framing->check.board->part;
    settle_doubtful_nibble(framing, false);
    framing->next_address = event->address + 1U;
    if (event->address == LCD1621_SEGS && is_filler(event->value, NIBBLE_BITS) &&
        event->transfer->sent_count > 1) {
        framing->has_doubtful_nibble = true;
        framing->doubtful_has_dots = event->value;
        framing->doubtful_time = event->time;
    } else if (event->address >= LCD1621_SEGS) {
        report_range(framing, event->time, true, event->address);
    } else if (event->value && !(part->seg_pins >> event->address & 1)) {
        findings_report(framing->check.findings, NO_SUCH_SEG, event->time,
                        "dots are written to address %u, for which %s has no SEG pin",
                        event->address, part->name);
    } else if (event->value && part_doubts_seg(part, event->address)) {
        findings_report(framing->check.findings, DOUBTFUL_SEG, event->time,
                        "dots are written to address %u, for which %s probably has no SEG pin",
                        event->address, part->name);
    } else if (event->value & ~part_com_pins(part)) {
        findings_report(framing->check.findings, NO_SUCH_SEG, event->time,
                        "dots are written to D3 of address %u, and %s has no COM3 pin",
                        event->address, part->name);
    }
}

static void report_cut(const Framing *framing, const BusEvent *event, uint64_t left) {
    const Transfer *transfer = event->transfer;
    bool has_mode = transfer->wr_clocks >= MODE_BITS;
    bool is_command = transfer->mode == MODE_COMMAND;
    const char *what = !has_mode                ? "the mode's 3"
                       : is_command             ? "a command's 9"
                       : !transfer->has_address ? "the address's 6"
                                                : "a nibble's 4";
    findings_report(framing->check.findings, CUT_TRANSFER, event->time,
                    "the transfer is cut: /CS rises after %" PRIu64
                    " of %s bits, which are dropped",
                    left, what);
}

static void judge_read(const Framing *framing, const BusEvent *event, bool is_padded) {
    const Transfer *transfer = event->transfer;
    const lcd1621_part *part = framing->check.board->part;
    if (transfer->wr_clocks > HEAD_BITS && !(is_padded && transfer->rd_clocks))
        findings_report(framing->check.findings, CLOCKS_IN_READ, event->time,
                        "a read gets %" PRIu64
                        " more /WR clocks after its address, and ignores them",
                        transfer->wr_clocks - HEAD_BITS);
    else if (!(part->pins & LCD1621_HAS_RD))
        findings_report(framing->check.findings, NO_RD_PIN, event->time,
                        "a read is begun, but %s in %s has no /RD pin", part->name, part->package);
    else if (!transfer->rd_clocks)
        findings_report(framing->check.findings, EMPTY_READ, event->time,
                        "a read ends with no /RD clock");
}

static void note_pin_set_up(const Framing *framing, const BusEvent *event) {
    uint64_t clocks = event->transfer->wr_clocks;
    if (clocks)
        findings_report(
            framing->check.findings, PINS_SET_UP, event->time,
            "/WR rises %s while /CS is low, as when firmware sets up its pins; the chip "
            "takes nothing from that",
            clocks == 1 ? "once" : "twice");
    else
        findings_report(
            framing->check.findings, EMPTY_SET_UP, event->time,
            "/CS is low with no clock, as when firmware sets up its pins; the chip takes "
            "nothing from that");
}

static void note_padding(Framing *framing, const BusEvent *event, uint64_t left) {
    bool is_ones = event->transfer->field_value;
    framing->is_padded_with_ones |= is_ones;
    findings_report(framing->check.findings, PADDING, event->time,
                    "%" PRIu64 " %s bits pad the transfer to whole bytes, as is normal with SPI, "
                    "and are dropped",
                    left, is_ones ? "one" : "zero");
}

static void judge_end(Framing *framing, const BusEvent *event) {
    const Transfer *transfer = event->transfer;
    Bits bits = {transfer->first_bits, transfer->wr_clocks, transfer->rd_clocks > 0};
    uint64_t left = left_over(&bits);
    bool is_padded =
        ends_in_padding(&bits) &&
        (bits.count <= KEPT_BITS || is_filler(transfer->field_value, transfer->field_bits));
    settle_doubtful_nibble(framing,
                           is_padded && framing->doubtful_has_dots == (transfer->field_value != 0));
    if (!transfer->number || report_slip(framing, transfer, &bits) || transfer->ignored)
        return;

    if (transfer->mode == MODE_READ && transfer->has_address)
        judge_read(framing, event, is_padded);
    else if (is_padded)
        note_padding(framing, event, left);
    else if (left == COMMAND_BITS - 1 && transfer->mode == MODE_COMMAND)
        findings_report(framing->check.findings, SHORT_COMMAND, event->time,
                        "a command lacks its ninth bit; it was taken to act on its eighth");
    else if (may_be_pin_set_up(transfer, framing->has_had_mode))
        note_pin_set_up(framing, event);
    else if (left)
        report_cut(framing, event, left);
}

static void on_bus(void *self, const BusEvent *event) {
    Framing *framing = self;
    framing->has_had_mode |= event->kind == BUS_MODE;
    if (event->kind == BUS_MODE && event->transfer->ignored)
        findings_report(framing->check.findings, UNKNOWN_MODE, event->time,
                        "%s does not have %s, and ignores the transfer",
                        framing->check.board->part->name, mode_words(event->value));
    else if (event->kind == BUS_WRITE)
        take_write(framing, event);
    else if (event->kind == BUS_READ && event->address >= LCD1621_SEGS)
        report_range(framing, event->time, false, event->address);
    else if (event->kind == BUS_END)
        judge_end(framing, event);
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    Framing *framing = self;
    Findings *findings = framing->check.findings;
    settle_doubtful_nibble(framing, false);
    if (framing->is_padded_with_ones) {
        findings_leave_open(findings, PADDING);
        if (!findings_broke(findings, CUT_TRANSFER))
            findings_leave_open(findings, CUT_TRANSFER);
    }
    if (framing->has_excused_ones && !findings_broke(findings, ADDRESS_RANGE))
        findings_leave_open(findings, ADDRESS_RANGE);
    if (findings_broke(findings, DOUBTFUL_SEG) && !findings_broke(findings, NO_SUCH_SEG))
        findings_leave_open(findings, DOUBTFUL_SEG);
}

bool framing_attach(Bench *bench, Findings *findings) {
    return check_add(bench, findings, (Watcher){.bus = on_bus, .finish = on_finish},
                     sizeof(Framing));
}
