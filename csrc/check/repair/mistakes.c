#include "check/repair/mistakes.h"

#include <string.h>

/* ---- The bus ---- */

static bool take_skipped(Bits *bits, int how) {
    (void)how;
    bits->facts.is_skipped = false;
    return true;
}

/* Each bit is taken from the clock `how` places on. */
static bool resample(Bits *bits, int how) {
    size_t count = bits->facts.count;
    if (how > 0) {
        bits_replace(bits, count, 0, bits->facts.after, 1);
        bits_replace(bits, 0, 1, 0, 0);
    } else {
        bits_replace(bits, 0, 0, bits->facts.before, 1);
        bits->facts.count = (uint16_t)count;
    }
    return true;
}

static bool invert(Bits *bits, int how) {
    (void)how;
    for (size_t at = 0; at < bits->facts.count; at++)
        bits->bit[at] ^= 1;
    return true;
}

static bool drop_first_clock(Bits *bits, int how) {
    (void)how;
    bits_replace(bits, 0, 1, 0, 0);
    return true;
}

static bool add_first_clock(Bits *bits, int how) {
    (void)how;
    bits_replace(bits, 0, 0, 1, 1);
    return true;
}

static bool change_last_clock(Bits *bits, int how) {
    size_t left = bits_left_over(bits),
           field = bits_mode(bits) == MODE_COMMAND ? COMMAND_BITS : NIBBLE_BITS;
    if (how < 0 && left == 1)
        bits->facts.count--;
    else if (how > 0 && left == field - 1)
        bits_replace(bits, bits->facts.count, 0, bits->facts.after, 1);
    else
        return bits->facts.is_cut || bits_mode(bits) != MODE_WRITE;
    return true;
}

static bool drop_leading_zeros(Bits *bits, int how) {
    (void)how;
    size_t zeros = 0;
    while (zeros < bits->facts.count && !bits->bit[zeros])
        zeros++;
    if (zeros < bits->facts.count && bits->facts.count % 8 == 0)
        bits_replace(bits, 0, zeros, 0, 0);
    return true;
}

static bool reverse_spi_bytes(Bits *bits, int how) {
    (void)how;
    for (size_t at = 0; at < bits->facts.count; at += 8)
        bits_reverse(bits, at, 8);
    return bits->facts.count % 8 == 0 || bits->facts.is_cut || bits->facts.count < MODE_BITS;
}

/* ---- Commands ---- */

enum { SHIFTED_RIGHT, SHIFTED_LEFT, BYTE_REVERSED, WORD_REVERSED, MODE_REVERSED_TOO };

static bool mend_commands(Bits *bits, int how) {
    if (how == MODE_REVERSED_TOO && bits_mode(bits) != MODE_READ)
        bits_reverse(bits, 0, MODE_BITS);
    if (bits_mode(bits) != MODE_COMMAND)
        return true;
    for (size_t at = MODE_BITS; at + 8 <= bits->facts.count; at += COMMAND_BITS) {
        if (how == SHIFTED_RIGHT)
            bits_replace(bits, at, 8, bits_field(bits, at + 1, 8), 8);
        else if (how == SHIFTED_LEFT)
            bits_replace(bits, at, 8, bits_field(bits, at, 7), 8);
        else
            bits_reverse(bits, at, how == WORD_REVERSED ? COMMAND_BITS : 8);
    }
    return true;
}

/* ---- Writes ---- */

static bool is_write(const Bits *bits) {
    return bits_mode(bits) == MODE_WRITE && bits->facts.count > HEAD_BITS;
}

/* Padding that filled whole bytes no longer does once the address has changed its length. */
static void pad_again(Bits *bits, bool has_shrunk_a_little) {
    size_t left = bits_left_over(bits), count = bits->facts.count;
    if (!bits_are_filler(bits, count - left, (unsigned)left))
        return;
    bits_replace(bits, count - left, left, 0, has_shrunk_a_little ? 3 : 0);
}

/* Words of padding reach past the end of RAM. */
static void drop_padding_past_ram(Bits *bits) {
    unsigned address = bits_field(bits, MODE_BITS, ADDRESS_BITS);
    if (address >= LCD1621_SEGS)
        return;
    size_t end = HEAD_BITS + (size_t)(LCD1621_SEGS - address) * NIBBLE_BITS,
           count = bits->facts.count;
    if (count > end && count - end < 16 && bits_are_filler(bits, end, (unsigned)(count - end)))
        bits->facts.count = (uint16_t)end;
}

/* `how` is the address's length. With `at`, the spare zeros stand there. */
static bool resize_address(Bits *bits, int how, size_t at) {
    if (!is_write(bits))
        return true;
    bool was_padded = bits->facts.count % 8 == 0;
    if (how < ADDRESS_BITS) {
        bits_replace(bits, at, 0, 0, (unsigned)(ADDRESS_BITS - how));
    } else {
        unsigned spare = (unsigned)(how - ADDRESS_BITS);
        if (bits_field(bits, at, spare))
            return false;
        bits_replace(bits, at, spare, 0, 0);
    }
    if (was_padded) {
        pad_again(bits, how == 7 || how == 8);
        drop_padding_past_ram(bits);
    }
    return true;
}

static bool resize_address_in_front(Bits *bits, int how) {
    return resize_address(bits, how, MODE_BITS);
}

/* An HT1623's addresses past 63 have no like here, and are left out. */
static bool shorten_ht1623_address(Bits *bits, int how) {
    if (is_write(bits) && bits_field(bits, MODE_BITS, 1))
        bits->facts.count = 0;
    return resize_address(bits, how, MODE_BITS);
}

static bool add_last_address_bit(Bits *bits, int how) {
    return resize_address(bits, how, HEAD_BITS - 1);
}

/* With 5 address bits, SPI pads an odd number of nibbles with one more. */
static bool lengthen_padded_address(Bits *bits, int how) {
    size_t count = bits->facts.count;
    if (!is_write(bits) || bits->facts.is_cut)
        return true;
    if (count % 8 != 0 || !bits_are_filler(bits, count - NIBBLE_BITS, NIBBLE_BITS))
        return false;
    bits->facts.count = (uint16_t)(count - NIBBLE_BITS);
    return resize_address(bits, how, MODE_BITS);
}

static bool resize_address_behind(Bits *bits, int how) {
    return resize_address(bits, how, HEAD_BITS);
}

static bool halve_address(Bits *bits, int how) {
    (void)how;
    if (!is_write(bits))
        return true;
    unsigned address = bits_field(bits, MODE_BITS, ADDRESS_BITS);
    bits_replace(bits, MODE_BITS, ADDRESS_BITS, address / 2, ADDRESS_BITS);
    return address % 2 == 0;
}

static bool reverse_address(Bits *bits, int how) {
    (void)how;
    if (is_write(bits))
        bits_reverse(bits, MODE_BITS, ADDRESS_BITS);
    return true;
}

/* `how` bits fill a write of whole bytes up to the next byte, or the next word. */
static bool drop_long_padding(Bits *bits, int how) {
    size_t count = bits->facts.count, padding = (size_t)how;
    if (!is_write(bits) || bits->facts.is_cut || count % (padding + 1) != 0 ||
        count < HEAD_BITS + 8 + padding)
        return true;
    /* An even number of bytes needs only seven, which show where they are ones after zeros. */
    if (bits_field(bits, count - padding, (unsigned)padding) == 0x7F)
        padding = 7;
    bool is_padding = bits_are_filler(bits, count - padding, (unsigned)padding);
    bits->facts.count = (uint16_t)(count - padding);
    return is_padding;
}

enum { REVERSES_NIBBLES = 1, SWAPS_NIBBLES = 2 };

static bool mend_nibbles(Bits *bits, int how) {
    if (!is_write(bits))
        return true;
    size_t nibbles = (bits->facts.count - (size_t)HEAD_BITS) / NIBBLE_BITS;
    bool swaps = how & SWAPS_NIBBLES, reverses = how & REVERSES_NIBBLES;
    if (swaps && nibbles == 1)
        bits->bit[HEAD_BITS - 1] ^= 1;
    for (size_t i = 0; i < nibbles; i++) {
        size_t at = HEAD_BITS + i * NIBBLE_BITS;
        if (swaps && i % 2 == 0 && i + 1 < nibbles) {
            unsigned pair = bits_field(bits, at, 8);
            bits_replace(bits, at, 8, pair << 4 | pair >> 4, 8);
        }
        if (reverses)
            bits_reverse(bits, at, NIBBLE_BITS);
    }
    return true;
}

static const char FIVE_BITS[] =
    "writes have 5 address bits, so the first bit of data is taken for the sixth";

static const char RUN_TOGETHER[] =
    "/CS does not rise between transfers, so the chip takes the next one's mode for more of the "
    "last";

static const Mistake MISTAKES[] = {
    {INVERTED_PIN, SPOILS_TRANSFERS, invert, 0, NULL},
    {CS_NEVER_HIGH, SPOILS_TRANSFERS, take_skipped, 0, NULL},
    {CS_STAYS_LOW, SPOILS_TRANSFERS, split_transfer, 16, RUN_TOGETHER},
    {CS_STAYS_LOW, SPOILS_TRANSFERS, split_transfer, 8, RUN_TOGETHER},
    {CS_STAYS_LOW, SPOILS_TRANSFERS, split_transfer, 1, RUN_TOGETHER},
    {LATE_DATA, SPOILS_TRANSFERS, resample, 1,
     "DATA is a clock late: each bit is set only after the rising /WR that should take it"},
    {LATE_DATA, SPOILS_TRANSFERS, resample, -1,
     "DATA is timed for the wrong edge: each bit is ready as /WR falls, and gone when it rises"},
    {PADDING_FIRST, SPOILS_TRANSFERS, drop_leading_zeros, 0,
     "the zeros that fill whole bytes come first, so the chip takes them for the mode"},
    {CLOCK_SLIP, SPOILS_TRANSFERS, drop_first_clock, 0, "each transfer begins with a stray clock"},
    {CLOCK_SLIP, SPOILS_TRANSFERS, add_first_clock, 0, "each transfer lacks its first clock"},
    {SPI_BIT_ORDER, SPOILS_TRANSFERS, reverse_spi_bytes, 0, "each byte goes out low bit first"},

    {SHIFTED_COMMANDS, SPOILS_COMMANDS, mend_commands, SHIFTED_RIGHT,
     "commands are shifted right by one bit: the spare bit goes before the byte, not after it"},
    {SHIFTED_COMMANDS, SPOILS_COMMANDS, mend_commands, SHIFTED_LEFT,
     "commands are shifted left by one bit, as when constants that hold the spare bit get another"},
    {REVERSED_COMMANDS, SPOILS_COMMANDS, mend_commands, BYTE_REVERSED,
     "commands are sent low bit first"},
    {REVERSED_COMMANDS, SPOILS_COMMANDS, mend_commands, WORD_REVERSED,
     "commands are sent low bit first, beginning with the spare bit"},
    {REVERSED_COMMANDS, SPOILS_COMMANDS, mend_commands, MODE_REVERSED_TOO,
     "commands are sent low bit first, and so is their mode"},

    {WRONG_ADDRESS_BITS, SPOILS_WRITES, resize_address_in_front, 5, FIVE_BITS},
    {WRONG_ADDRESS_BITS, SPOILS_WRITES, lengthen_padded_address, 5, FIVE_BITS},
    {WRONG_ADDRESS_BITS, SPOILS_WRITES, add_last_address_bit, 5,
     "writes have only the top 5 address bits, so the first bit of data is taken for the sixth"},
    {WRONG_ADDRESS_BITS, SPOILS_WRITES, shorten_ht1623_address, 7,
     "writes have 7 address bits, as for an HT1623, so the last is taken for data"},
    {WRONG_ADDRESS_BITS, SPOILS_WRITES, resize_address_in_front, 8,
     "writes have 8 address bits, so the last two are taken for data"},
    {WRONG_ADDRESS_BITS, SPOILS_WRITES, resize_address_behind, 8,
     "writes have 8 address bits, of which the last two are zeros that are taken for data"},
    {PADDING_FIRST, SPOILS_WRITES, resize_address_behind, 9,
     "the three zeros that fill whole bytes stand before the data, and are taken for it"},
    {PADDING_FIRST, SPOILS_WRITES, resize_address_behind, 13,
     "the seven zeros that fill whole bytes stand before the data, and are taken for it"},
    {CUT_TRANSFER, SPOILS_WRITES, change_last_clock, 1, "/CS rises one clock too early"},
    {CUT_TRANSFER, SPOILS_WRITES, change_last_clock, -1, "there is one clock too many at the end"},

    {WRONG_ADDRESS, SPOILS_ADDRESSES, halve_address, 0,
     "addresses are doubled, as when they are shifted left once too often"},
    {WRONG_ADDRESS, SPOILS_ADDRESSES, reverse_address, 0, "addresses are sent low bit first"},

    {PADDING_OVERWRITES, SPOILS_NEIGHBOURS, drop_long_padding, 7,
     "7 bits pad each write to whole bytes, and the chip stores four of them at the next address"},
    {PADDING_OVERWRITES, SPOILS_NEIGHBOURS, drop_long_padding, 15,
     "15 bits pad each write to whole words, and the chip stores twelve of them at the next three "
     "addresses"},

    {REVERSED_NIBBLES, SPOILS_DIGITS, mend_nibbles, REVERSES_NIBBLES,
     "the bits of each nibble are reversed"},
    {SWAPPED_NIBBLES, SPOILS_DIGITS, mend_nibbles, SWAPS_NIBBLES,
     "the two nibbles of each byte are swapped"},
    {REVERSED_BYTES, SPOILS_DIGITS, mend_nibbles, REVERSES_NIBBLES | SWAPS_NIBBLES,
     "the bits of each whole byte are reversed"},
};

const Mistake *mistake_at(size_t index) {
    return index < COUNT_OF(MISTAKES) ? &MISTAKES[index] : NULL;
}

static bool are_equal(const Bits *one, const Bits *other) {
    return one->facts.count == other->facts.count &&
           one->facts.is_skipped == other->facts.is_skipped &&
           memcmp(one->bit, other->bit, one->facts.count) == 0;
}

/* Pins that are being set up, and a stretch that the chip skipped, tell of no mistake, unless that
 * stretch is all there is. */
static bool is_noise(const Mistake *mistake, const BitsFacts *facts) {
    if (facts->count < MODE_BITS)
        return true;
    if (mistake->repair == split_transfer && facts->is_cut)
        return false;
    return facts->is_skipped != (mistake->repair == take_skipped);
}

bool mistake_repair(const Mistake *mistake, const BitList *sent, BitList *meant,
                    RepairReach *reach) {
    *reach = (RepairReach){0};
    bool is_witnessed = false; /* a transfer with no end is whole, however it is changed */
    bit_list_clear(meant);
    for (size_t i = 0; i < sent->count; i++) {
        Bits before, after;
        bit_list_get(sent, i, &before);
        bit_list_get(sent, i, &after);
        if (!is_noise(mistake, &before.facts) && !mistake->repair(&after, mistake->how))
            return false;
        if (!are_equal(&before, &after)) {
            if (!reach->count || before.facts.first.time < reach->first.time)
                reach->first = before.facts.first;
            reach->count += before.facts.repeats;
            is_witnessed |= !before.facts.is_cut || mistake->repair == split_transfer;
        }
        bit_list_add(meant, &after);
    }
    return is_witnessed;
}
