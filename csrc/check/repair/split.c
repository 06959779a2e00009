/* Parses a long stretch of /CS low as several transfers. A head is 9 bits and a nibble 4, so a
 * false head throws all that follows out of step. Of the parses that remain, a host's own is the
 * most regular. */
#include "check/repair/mistakes.h"
#include "parts/commands.h"

enum { NO_PARSE = -30000, COMMAND_WORTH = 2, WRITE_WORTH = 2, SHORTEST = MODE_BITS + COMMAND_BITS };

/* For each place, the best parse of the rest as transfers that begin there. */
typedef struct {
    const Bits *bits;
    size_t word; /* each transfer is padded to a multiple of this */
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

static size_t padded(const Parse *parse, size_t end) {
    return (end + parse->word - 1) / parse->word * parse->word;
}

static void consider_end(Parse *parse, size_t start, size_t end, int worth) {
    size_t next = padded(parse, end);
    if (bits_are_filler(parse->bits, end, (unsigned)(next - end)))
        consider(parse, start, next, worth);
}

static bool begins(const Parse *parse, size_t at, unsigned mode) {
    return at + SHORTEST <= parse->bits->facts.count && parse->worth[at] != NO_PARSE &&
           bits_field(parse->bits, at, MODE_BITS) == mode;
}

/* Hosts write in pieces of one length, which adjoin. */
static int regularity(const Parse *parse, size_t start, size_t nibbles) {
    size_t next = padded(parse, start + HEAD_BITS + nibbles * NIBBLE_BITS);
    if (!begins(parse, next, MODE_WRITE) || parse->next[next] - next != next - start)
        return 0;
    size_t here = bits_field(parse->bits, start + MODE_BITS, ADDRESS_BITS),
           there = bits_field(parse->bits, next + MODE_BITS, ADDRESS_BITS);
    bool adjoins = here + nibbles == there || there + nibbles == here;
    return adjoins || here == there ? 2 * WRITE_WORTH : WRITE_WORTH / 2;
}

static void consider_commands(Parse *parse, size_t start) {
    size_t count = parse->bits->facts.count;
    for (size_t at = start + MODE_BITS; at + COMMAND_BITS <= count; at += COMMAND_BITS) {
        uint8_t byte = (uint8_t)bits_field(parse->bits, at, 8);
        const Command *command = command_of_byte(byte);
        if (!command)
            return;
        /* The data 1 0 0 reads as SYS DIS, and much other data as commands with spare bits set. */
        bool is_among_commands =
            start == 0 || begins(parse, padded(parse, at + COMMAND_BITS), MODE_COMMAND);
        bool is_plain = byte == command->byte && (byte != CMD_SYS_DIS || is_among_commands);
        consider_end(parse, start, at + COMMAND_BITS, is_plain ? COMMAND_WORTH : -1);
    }
}

static void consider_write(Parse *parse, size_t start) {
    size_t address = bits_field(parse->bits, start + MODE_BITS, ADDRESS_BITS);
    for (size_t nibbles = 1; address + nibbles <= LCD1621_SEGS; nibbles++)
        consider_end(parse, start, start + HEAD_BITS + nibbles * NIBBLE_BITS,
                     WRITE_WORTH + regularity(parse, start, nibbles));
}

bool split_transfer(Bits *bits, int how) {
    enum { LONGEST_WRITE = HEAD_BITS + LCD1621_SEGS * NIBBLE_BITS };
    size_t count = bits->facts.count;
    Parse parse = {.bits = bits, .word = (size_t)how};
    for (size_t start = count; start--;) {
        parse.worth[start] = NO_PARSE;
        if (start % parse.word)
            continue;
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
    if (parse.worth[0] == NO_PARSE || parse.next[0] == count)
        return true;
    bits->facts.is_skipped = false;
    for (size_t at = parse.next[0]; at < count; at = parse.next[at])
        bits->bit[at] |= BEGINS_TRANSFER;
    return true;
}
