/* Parses a long stretch of /CS low as several transfers. A head is 9 bits and a nibble 4, so a
 * false head throws all that follows out of step, and few stretches have two parses. */
#include "check/repair/mistakes.h"
#include "parts/commands.h"

enum { NO_PARSE = -30000, COMMAND_WORTH = 2, WRITE_WORTH = 2 };

/* For each place, the best parse of the rest as transfers that begin there. */
typedef struct {
    const Bits *bits;
    int16_t worth[LONGEST_KEPT + 9];
    uint16_t next[LONGEST_KEPT + 9];
} Parse;

static void consider(Parse *parse, size_t start, size_t end, int worth) {
    if (end <= parse->bits->facts.count && parse->worth[end] != NO_PARSE &&
        worth + parse->worth[end] > parse->worth[start]) {
        parse->worth[start] = (int16_t)(worth + parse->worth[end]);
        parse->next[start] = (uint16_t)end;
    }
}

/* A transfer may end here, or after zeros that fill its last byte. */
static void consider_end(Parse *parse, size_t start, size_t end, int worth) {
    consider(parse, start, end, worth);
    size_t padding = (8 - end % 8) % 8;
    if (start % 8 == 0 && padding && !bits_field(parse->bits, end, (unsigned)padding))
        consider(parse, start, end + padding, worth);
}

static void consider_commands(Parse *parse, size_t start) {
    size_t count = parse->bits->facts.count;
    for (size_t at = start + MODE_BITS; at + COMMAND_BITS <= count; at += COMMAND_BITS) {
        uint8_t byte = (uint8_t)bits_field(parse->bits, at, 8);
        const Command *command = command_of_byte(byte);
        if (!command)
            return;
        /* The data 1 0 0 reads as SYS DIS, and much other data as commands with spare bits set. */
        bool is_plain = byte == command->byte && (byte != CMD_SYS_DIS || start == 0);
        consider_end(parse, start, at + COMMAND_BITS, is_plain ? COMMAND_WORTH : -1);
    }
}

static void consider_write(Parse *parse, size_t start) {
    size_t address = bits_field(parse->bits, start + MODE_BITS, ADDRESS_BITS);
    for (size_t nibbles = 1; address + nibbles <= LCD1621_SEGS; nibbles++)
        consider_end(parse, start, start + HEAD_BITS + nibbles * NIBBLE_BITS, WRITE_WORTH);
}

bool split_transfer(Bits *bits, int how) {
    (void)how;
    enum { LONGEST_WRITE = HEAD_BITS + LCD1621_SEGS * NIBBLE_BITS };
    size_t count = bits->facts.count;
    Parse parse = {.bits = bits};
    for (size_t start = count; start--;) {
        parse.worth[start] = NO_PARSE;
        unsigned mode = bits_field(bits, start, MODE_BITS);
        if (mode == MODE_COMMAND)
            consider_commands(&parse, start);
        else if (mode == MODE_WRITE)
            consider_write(&parse, start);
        bool may_be_cut = count - start < HEAD_BITS + NIBBLE_BITS ||
                          (mode == MODE_WRITE && count - start < LONGEST_WRITE);
        if (bits->facts.is_cut && may_be_cut)
            consider(&parse, start, count, -WRITE_WORTH * 4);
    }
    if (parse.worth[0] == NO_PARSE)
        return true;
    for (size_t at = parse.next[0]; at < count; at = parse.next[at])
        bits->bit[at] |= BEGINS_TRANSFER;
    return true;
}
