/* Actions. */
#include "base/append.h"
#include "base/units.h"
#include "source/vector/player.h"

#include <math.h>

enum { UNDRIVEN_NIBBLE = 16 }; /* the 'z' of HEX_LETTERS */

/* The pull-up would read F where the chip gave nothing, and must not meet an expected F. */
static uint8_t read_nibble(const Host *host) {
    uint8_t nibble = host_read_nibble(host);
    return bench_state(host->bench)->data == LCD1621_RELEASED ? UNDRIVEN_NIBBLE : nibble;
}

static void play_reading(Player *player, const Statement *statement) {
    const Host *host = &player->host;
    bool modifies = statement->kind == DO_MODIFY;
    uint8_t got[STATEMENT_MAX_ITEMS];
    uint8_t expected[STATEMENT_MAX_ITEMS];
    size_t count = 0;
    host_begin(host, modifies ? MODE_WRITE : MODE_READ, statement->number);
    for (size_t i = 0; i < statement->count; i++) {
        expected[count] = statement->items[i];
        got[count++] = read_nibble(host);
        if (modifies)
            host_send_nibble(host, statement->items[++i]);
    }
    host_deselect(host);
    char what[80] = "";
    APPEND(what, "read from address %u", statement->number);
    if (!(bench_board(host->bench)->part->pins & LCD1621_HAS_RD))
        APPEND(what, " of a part with no /RD");
    judge_items(player, what, got, expected, count, HEX_LETTERS);
}

static void play_read_bits(Player *player, const Statement *statement) {
    uint8_t got[STATEMENT_MAX_ITEMS];
    for (size_t i = 0; i < statement->count; i++)
        got[i] = (uint8_t)host_read_bit(&player->host);
    judge_items(player, "bits read", got, statement->items, statement->count, "01z");
}

static void play_bits(const Host *host, const Statement *statement) {
    if (statement->kind == DO_TRANSFER)
        host_select(host);
    for (size_t i = 0; i < statement->count; i++)
        host_send_bits(host, statement->items[i], 1);
    if (statement->kind == DO_TRANSFER)
        host_deselect(host);
}

static void wait_for_slot(Player *player, unsigned half_slot) {
    Bench *bench = player->host.bench;
    const lcd1621_state *state = bench_state(bench);
    lcd1621_time deadline =
        bench_now(bench) + 2 * board_frame_time(bench_board(bench), &state->settings);
    for (unsigned was = state->half_slot; bench_run_to_change(bench, deadline);) {
        if (state->half_slot == half_slot && was != half_slot)
            return;
        was = state->half_slot;
    }
    judge(player, false, "the scan has not reached COM%u in the time of two frames", half_slot / 2);
}

static lcd1621_time half_period(double hz) {
    return llround((double)LCD1621_S / 2 / hz);
}

void play_statement(Player *player, const Statement *statement) {
    Host *host = &player->host;
    Bench *bench = host->bench;
    switch (statement->kind) {
    case DO_COMMAND:
        host_command(host, statement->items, statement->count);
        break;
    case DO_WRITE:
        host_write(host, statement->number, statement->items, statement->count);
        break;
    case DO_READ:
    case DO_MODIFY:
        play_reading(player, statement);
        break;
    case DO_TRANSFER:
    case DO_BITS:
        play_bits(host, statement);
        break;
    case DO_SELECT:
        host_select(host);
        break;
    case DO_DESELECT:
        host_deselect(host);
        break;
    case DO_READ_BITS:
        play_read_bits(player, statement);
        break;
    case DO_PIN:
        bench_set_pin(bench, statement->number, statement->value);
        break;
    case DO_SPEED:
        host->wr_half = half_period(statement->hz);
        host->rd_half = half_period(statement->rd_hz);
        break;
    case DO_IDLE:
        host->wr_idles_low = statement->value;
        bench_set_pin(bench, LCD1621_WR, host->wr_idles_low ? LCD1621_LOW : LCD1621_HIGH);
        break;
    case DO_WAIT:
        bench_wait(bench, statement->time);
        break;
    case DO_WAIT_UNTIL:
        if (statement->time < bench_now(bench))
            judge(player, false, "%s has passed", exact_time_text(statement->time).text);
        bench_run_until(bench, statement->time);
        break;
    case DO_WAIT_FRAMES:
        bench_run_frames(bench, statement->number);
        break;
    case DO_WAIT_SLOT:
        wait_for_slot(player, statement->number);
        break;
    default:
        play_expectation(player, statement);
    }
}
