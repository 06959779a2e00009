#include "source/vector/traffic.h"

#include "base/units.h"
#include "bench/events.h"
#include "bench/names.h"
#include "parts/commands.h"
#include "source/vector/statement.h"

#include <inttypes.h>

typedef struct {
    FILE *out;
    uint64_t state;
} Traffic;

/* SplitMix64. No expression draws twice, since C leaves the order of its operands open. */
static unsigned below(Traffic *traffic, unsigned bound) {
    uint64_t z = traffic->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return (unsigned)((z ^ z >> 31) % bound);
}

static bool chance(Traffic *traffic, unsigned percent) {
    return below(traffic, 100) < percent;
}

#define PICK(traffic, array) (array)[below(traffic, COUNT_OF(array))]

/* Leans to what switches things on: bytes alone would leave the chip mostly asleep. */
static uint8_t any_command(Traffic *traffic) {
    static const uint8_t WAKING[] = {
        CMD_SYS_EN,   CMD_SYS_EN,   CMD_LCD_ON, CMD_LCD_ON,  CMD_WDT_EN, CMD_WDT_EN,
        CMD_TIMER_EN, CMD_IRQ_EN,   CMD_IRQ_EN, CMD_TONE_ON, CMD_RC,     CMD_RATE + 7,
        CMD_RATE + 7, CMD_RATE + 6, CMD_RC,     CMD_RC,      CMD_XTAL,   CMD_EXT};
    if (chance(traffic, 50))
        return PICK(traffic, WAKING);
    if (chance(traffic, 5))
        return (uint8_t)(CMD_TEST + below(traffic, 4));
    return (uint8_t)below(traffic, chance(traffic, 50) ? 0x30 : 0x100);
}

/* Leans to the ends of the RAM and of the address counter. */
static unsigned any_address(Traffic *traffic) {
    static const unsigned EDGES[] = {0, 30, 31, 32, 62, 63};
    if (chance(traffic, 15))
        return PICK(traffic, EDGES);
    return below(traffic, chance(traffic, 90) ? 32 : 64);
}

static unsigned any_length(Traffic *traffic) {
    return 1 + below(traffic, chance(traffic, 95) ? 6 : 70);
}

static void put_bits(Traffic *traffic, unsigned value, unsigned count) {
    fputc(' ', traffic->out);
    while (count--)
        fputc(value >> count & 1 ? '1' : '0', traffic->out);
}

static void put_commands(Traffic *traffic) {
    const char *separator = "command";
    do {
        uint8_t byte = any_command(traffic);
        const Command *command = command_of_byte(byte);
        if (command && command->byte == byte)
            fprintf(traffic->out, "%s %s", separator, command->name);
        else
            fprintf(traffic->out, "%s 0x%02X", separator, byte);
        separator = ",";
    } while (chance(traffic, 40));
    fputc('\n', traffic->out);
}

/* Each nibble is `before` and, if it writes, a digit. */
static void put_data(Traffic *traffic, const char *keyword, const char *before, bool writes) {
    fprintf(traffic->out, "%s %u", keyword, any_address(traffic));
    for (unsigned count = any_length(traffic); count; count--) {
        fputs(before, traffic->out);
        if (writes)
            fprintf(traffic->out, "%X", below(traffic, 16));
    }
    fputc('\n', traffic->out);
}

static void put_cut_transfer(Traffic *traffic) {
    fputs("transfer", traffic->out);
    if (chance(traffic, 70))
        put_bits(traffic, MODE_COMMAND + below(traffic, 3), 3);
    unsigned count = 1 + below(traffic, 24);
    put_bits(traffic, below(traffic, 1U << count), count);
    fputc('\n', traffic->out);
}

static void put_stray_edge(Traffic *traffic) {
    lcd1621_pin pin = LCD1621_WR + below(traffic, 3);
    fprintf(traffic->out, "pin %s %c\n", pin_key(pin), level_letter(below(traffic, 3)));
}

/* Short ones fall anywhere in a slot, and the longest outlast the watchdog at F128. */
static void put_wait(Traffic *traffic) {
    unsigned draw = below(traffic, 1000);
    if (draw < 10)
        fprintf(traffic->out, "wait %u frames\n", 1 + below(traffic, 3));
    else if (draw < 20)
        fprintf(traffic->out, "wait %ums\n", 30 + below(traffic, 50));
    else
        fprintf(traffic->out, "wait %uns\n", below(traffic, draw < 300 ? 4000000 : 40000));
}

/* Bits, read clocks, lone edges and pauses, in any order within one transfer. */
static void put_disorder(Traffic *traffic) {
    fputs("select\n", traffic->out);
    if (chance(traffic, 80)) {
        fputs("bits", traffic->out);
        put_bits(traffic, chance(traffic, 60) ? MODE_WRITE : MODE_READ, 3);
        put_bits(traffic, any_address(traffic), 6);
        fputc('\n', traffic->out);
    }
    while (chance(traffic, 85)) {
        unsigned draw = below(traffic, 10);
        unsigned count = 1 + below(traffic, 6);
        if (draw < 4) {
            fputs("bits", traffic->out);
            put_bits(traffic, below(traffic, 64), count);
            fputc('\n', traffic->out);
        } else if (draw < 7) {
            fprintf(traffic->out, "readbits %.*s\n", (int)count, "??????");
        } else if (draw < 9) {
            put_stray_edge(traffic);
        } else {
            put_wait(traffic);
        }
    }
    fputs("deselect\n", traffic->out);
}

static void put_transfer(Traffic *traffic) {
    unsigned draw = below(traffic, 100);
    if (draw < 35)
        put_commands(traffic);
    else if (draw < 58)
        put_data(traffic, "write", " ", true);
    else if (draw < 68)
        put_data(traffic, "read", " ?", false);
    else if (draw < 76)
        put_data(traffic, "modify", " ?>", true);
    else if (draw < 87)
        put_cut_transfer(traffic);
    else
        put_disorder(traffic);
}

static void put_between_transfers(Traffic *traffic) {
    if (chance(traffic, 50))
        put_wait(traffic);
    while (chance(traffic, 10))
        put_stray_edge(traffic);
    if (chance(traffic, 3))
        fprintf(traffic->out, "speed %ukHz\n", 20 + below(traffic, 2000));
    if (chance(traffic, 3))
        fprintf(traffic->out, "idle %s\n", chance(traffic, 50) ? "low" : "high");
}

static BoardChoice choice_of_part(const lcd1621_part *part) {
    BoardChoice choice = {0};
    snprintf(choice.chip, sizeof choice.chip, "%s", part->name);
    snprintf(choice.package, sizeof choice.package, "%s", part->package);
    return choice;
}

/* The first part from `index` on that has the user's package and takes the user's supply. If none
 * does, the choice is left open, and building the board says what is wrong. */
static BoardChoice fitting_part(size_t index, size_t parts, const BoardChoice *wanted) {
    for (size_t i = 0; i < parts; i++) {
        BoardChoice choice = choice_of_part(lcd1621_part_at((index + i) % parts));
        board_override(&choice, wanted);
        Board board;
        Failure unused;
        if (board_build(&board, &choice, &unused))
            return choice;
    }
    return (BoardChoice){0};
}

/* Any run of seeds as long as the part table meets every part. */
static BoardChoice any_board(Traffic *traffic, uint64_t seed, const BoardChoice *choice) {
    size_t parts = 1;
    while (lcd1621_part_at(parts))
        parts++;
    BoardChoice board = {0};
    if (!*choice->chip)
        board = fitting_part((size_t)(seed % parts), parts, choice);
    if (chance(traffic, 50)) {
        board.clocks.rc_hz = 197000 + below(traffic, 118001);
        board.clocks.xtal_hz = 32000 + below(traffic, 1000);
        board.clocks.ext_hz = 100000 + below(traffic, 300000);
    }
    /* Not tied to the table's length, so that a seed with --chip stays as it is when parts come. */
    board.nothing_on_osci = seed / 9 % 8 == 7;
    board_override(&board, choice);
    return board;
}

bool traffic_write(FILE *out, uint64_t seed, uint64_t transfers, const BoardChoice *choice,
                   Failure *failure) {
    Traffic traffic = {out, seed};
    BoardChoice chosen = any_board(&traffic, seed, choice);
    Board board;
    if (!board_build(&board, &chosen, failure))
        return false;
    fprintf(out, "# Random traffic of seed %" PRIu64 ".\nformat %d\nchip %s\npackage %s\n", seed,
            VECTOR_FORMAT, board.part->name, board.part->package);
    board_write_supply(&board, out);
    fprintf(out, "rc %" PRIu32 "Hz\n", board.clocks.rc_hz);
    if (board.clocks.xtal_hz)
        fprintf(out, "xtal %" PRIu32 "Hz\next %" PRIu32 "Hz\n", board.clocks.xtal_hz,
                board.clocks.ext_hz);
    else
        fputs("osci none\n", out);
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        if (chance(&traffic, 25))
            fprintf(out, "start %s 0\n", pin_key(pin));
    }
    fputc('\n', out);
    for (; transfers && !ferror(out); transfers--) {
        put_transfer(&traffic);
        put_between_transfers(&traffic);
    }
    return true;
}
