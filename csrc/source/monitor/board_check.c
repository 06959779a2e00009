#include "source/monitor/board_check.h"

#include "base/units.h"
#include "bench/names.h"
#include "bench/presets.h"
#include "parts/commands.h"
#include "source/monitor/remote.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    lcd1621_time time;
    lcd1621_level level;
} Answer;

struct BoardCheck {
    Bench *bench;
    BoardDiffers *differs;
    void *self;
    BoardFacts facts;

    Remote remote;
    bool link_failed;
    Failure link_failure;

    uint8_t high_pins;
    lcd1621_level model_data;
    Answer expected[REMOTE_MOST_ANSWERS];
    size_t expected_count;
};

static bool is_playing(const BoardCheck *check) {
    return !check->link_failed && !check->facts.differs;
}

static bool exchange(BoardCheck *check) {
    if (!check->link_failed && !remote_exchange(&check->remote, &check->link_failure)) {
        check->link_failed = true;
        bench_halt(check->bench);
    }
    return !check->link_failed;
}

/* With the rate and the pitch, which settings_text leaves out while they are not in use. */
static Failure all_settings_text(const lcd1621_settings *settings) {
    Failure words;
    failure_set(&words, "%s; F%u and TONE %s chosen", settings_text(settings).text,
                1U << settings->rate, settings->tone_2k ? "2K" : "4K");
    return words;
}

/* These give false, and the difference in words, if board and model differ. */

static bool answers_agree(BoardCheck *check, Failure *difference) {
    for (size_t i = 0; i < check->expected_count; i++) {
        const Answer *model = &check->expected[i];
        lcd1621_level board = remote_answer(&check->remote, check->expected_count - 1 - i);
        check->facts.answers++;
        if (board != model->level)
            return fail(difference, "at %s the board's DATA is %c, and the golden model's is %c",
                        exact_time_text(model->time).text, level_letter(board),
                        level_letter(model->level));
    }
    return true;
}

static bool state_agrees(BoardCheck *check, Failure *difference) {
    const Screen *board = &check->remote.screen;
    const lcd1621_state *model = bench_model_state(check->bench);
    UnitText now = exact_time_text(bench_now(check->bench));
    check->facts.states++;
    for (unsigned address = 0; address < LCD1621_SEGS; address++) {
        if (board->ram[address] != model->ram[address])
            return fail(difference,
                        "at %s the board's RAM has %X at address %u, and the golden model's has %X",
                        now.text, board->ram[address], address, model->ram[address]);
    }
    if (memcmp(&board->settings, &model->settings, sizeof model->settings) != 0)
        return fail(difference, "at %s the board has \"%s\", and the golden model has \"%s\"",
                    now.text, all_settings_text(&board->settings).text,
                    all_settings_text(&model->settings).text);
    return true;
}

static void compare(BoardCheck *check) {
    if (!exchange(check))
        return;
    Failure difference;
    check->facts.differs = !answers_agree(check, &difference) || !state_agrees(check, &difference);
    check->expected_count = 0;
    if (check->facts.differs)
        check->differs(check->self, difference.text);
}

static uint8_t pins_with(uint8_t high_pins, lcd1621_pin pin, lcd1621_level level) {
    unsigned bit = 1U << pin;
    return (uint8_t)(level == LCD1621_LOW ? high_pins & ~bit : high_pins | bit);
}

static void on_pin(void *self, const PinEvent *edge) {
    BoardCheck *check = self;
    if (!is_playing(check) || (!edge->rose && !edge->fell))
        return;
    lcd1621_level data = bench_model_state(check->bench)->data;
    bool asks = data != check->model_data || (edge->pin == LCD1621_RD && edge->fell);
    if (asks)
        check->expected[check->expected_count++] = (Answer){edge->time, data};
    check->model_data = data;
    check->high_pins = pins_with(check->high_pins, edge->pin, edge->level);
    remote_queue(&check->remote, check->high_pins | (asks ? STEP_ASKS : 0));
    check->facts.edges++;

    if ((edge->pin == LCD1621_CS && edge->rose) || check->remote.queued == REMOTE_MOST_STEPS ||
        check->expected_count == REMOTE_MOST_ANSWERS)
        compare(check);
}

static void set_pin_before_time_0(void *self, lcd1621_pin pin, lcd1621_level level) {
    BoardCheck *check = self;
    if (check->link_failed)
        return;
    check->high_pins = pins_with(check->high_pins, pin, level);
    remote_queue(&check->remote, check->high_pins);
    if (check->remote.queued == REMOTE_MOST_STEPS)
        exchange(check);
}

/* The model powers on without the bitstream's PRESET, so commands take that back. */
static void undo_preset(BoardCheck *check, const Board *board) {
    const uint8_t commands[] = {CMD_RC,       CMD_SYS_DIS, bias_command(3, 4),
                                CMD_WDT_DIS,  CMD_IRQ_DIS, CMD_RATE + 7,
                                CMD_TONE_OFF, CMD_TONE_4K, CMD_NORMAL};
    Board undoing = *board;
    memcpy(undoing.presets, commands, sizeof commands);
    undoing.preset_count = sizeof commands;
    undoing.starts_low[LCD1621_CS] &= !board->preset_count;
    set_pin_before_time_0(check, LCD1621_CS, LCD1621_HIGH);
    send_presets(&undoing, set_pin_before_time_0, check);
}

static bool power_on(BoardCheck *check, Failure *failure) {
    const Board *board = bench_board(check->bench);
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        bool is_low = board->starts_low[pin] && !(pin == LCD1621_CS && board->preset_count);
        check->high_pins = pins_with(check->high_pins, pin, is_low ? LCD1621_LOW : LCD1621_HIGH);
    }
    remote_queue(&check->remote, check->high_pins);
    remote_queue(&check->remote, check->high_pins | STEP_RESETS);
    if (!remote_exchange(&check->remote, failure))
        return false;

    const char *built_as = check->remote.screen.part->name;
    if (strcmp(built_as, board->part->name) != 0)
        return fail_at(failure, check->facts.port, 0,
                       "the board is built as %s, and this run is of %s; add --chip %s, or load "
                       "what `make fpga CHIP=%s` builds",
                       built_as, board->part->name, built_as, board->part->name);
    if (check->remote.status.flags & STATUS_HAS_PRESET)
        undo_preset(check, board);
    send_presets(board, set_pin_before_time_0, check);
    compare(check);
    *failure = check->link_failure;
    return !check->link_failed;
}

static void on_close(void *self) {
    remote_close(&((BoardCheck *)self)->remote);
    free(self);
}

BoardCheck *board_check_attach(Bench *bench, const char *port, uint64_t baud, BoardDiffers *differs,
                               void *self, Failure *failure) {
    if (!bench_model_state(bench)) {
        failure_set(failure, "--board needs the golden model, which --engine rtl leaves out");
        return NULL;
    }
    BoardCheck *check = malloc(sizeof *check);
    if (!check) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    *check = (BoardCheck){bench, differs, self, .facts.port = port, .model_data = LCD1621_RELEASED};
    if (!remote_open(&check->remote, port, baud ? baud : PORT_DEFAULT_BAUD, failure)) {
        free(check);
        return NULL;
    }
    if (!bench_watch(bench, &(Watcher){check, .pin = on_pin, .close = on_close})) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    return power_on(check, failure) ? check : NULL;
}

bool board_check_finish(BoardCheck *check, Failure *failure) {
    if (is_playing(check) && check->remote.queued)
        compare(check);
    *failure = check->link_failure;
    return !check->link_failed;
}

const BoardFacts *board_check_facts(const BoardCheck *check) {
    return &check->facts;
}
