#include "base/lines.h"
#include "base/units.h"
#include "bench/host.h"
#include "follower.h"
#include "rig_commands.h"
#include "source/vector/vector.h"

#include <inttypes.h>

typedef struct {
    lcd1621_time longest;
    const char *uart;
    bool silent_osci;
} Choices;

static const Option OPTIONS[] = {
    {"longest", "TIME", "pass over vectors that last longer", take_time,
     offsetof(Choices, longest)},
    {"uart", "FILE", "write what the monitor sends", take_text, offsetof(Choices, uart)},
    {"silent-osci", NULL, "give the rig no clock on OSCI", take_flag,
     offsetof(Choices, silent_osci)},
    {0},
};

typedef struct {
    FILE *uart;
    unsigned played, failed;
} Totals;

/* They are exact to the picosecond, and the rig is late by design. The model stands for them. */
static void ignore_expectation(void *self, const char *message) {
    (void)self, (void)message;
}

static bool suits_rig(const Vector *vector, lcd1621_time longest) {
    const Board *board = vector_board(vector);
    /* The rig makes XTAL and EXT for itself where the model would stand still. */
    bool lacks_clock = board->part->pins & LCD1621_HAS_OSCI && !board->clocks.xtal_hz;
    return !lacks_clock && board->part == rig_part() && board->clocks.rc_hz == LCD1621_RC_HZ &&
           vector_duration(vector) <= longest;
}

static void print_result(const char *path, const Follower *follower) {
    if (*follower->difference) {
        printf("FAIL %s: %s\n", path, follower->difference);
        return;
    }
    printf("PASS %s: RAM %s, reports %" PRIu64 ", looks %" PRIu64 ", at the glass %" PRIu64
           ", OSCO rises %" PRIu64,
           path, nibbles_text(follower->uart.last.ram).text, follower->uart.reports,
           follower->looks, follower->pad_looks, follower->osco_rises);
    printf(", longest DC %.4f ms",
           1e3 * (double)follower->pads.longest_charged / follower->rig.clk_hz);
    if (follower->frames > 1)
        printf(", frame %.4f Hz", (double)(follower->frames - 1) /
                                      seconds_of(follower->last_frame - follower->first_frame));
    putchar('\n');
}

/* Unless the rig has its own, presets go over the bus, as fast as it takes them. */
static void open_with_presets(Follower *follower, const Board *board) {
    RigOutputs rig;
    rig_power_on(&rig);
    if (rig.has_preset) {
        follower_open(follower, board);
        return;
    }
    Board bare = *board;
    bare.preset_count = 0;
    follower_open(follower, &bare);
    if (!board->preset_count)
        return;
    Host host = host_on(follower->bench);
    host.wr_half = 200 * LCD1621_NS;
    host_command(&host, board->presets, board->preset_count);
}

static bool play(const char *path, const Choices *choices, Totals *totals, Failure *failure) {
    FILE *stream = input_open(path, failure);
    if (!stream)
        return false;
    Vector *vector =
        vector_open(stream, path, &(BoardChoice){.engine = LCD1621_ENGINE_MODEL}, failure);
    bool was_read = vector != NULL;
    if (vector && suits_rig(vector, choices->longest)) {
        Follower follower;
        open_with_presets(&follower, vector_board(vector));
        follower.osci_is_silent = choices->silent_osci;
        follower.uart.copy = totals->uart;
        was_read = vector_play(vector, follower.bench, ignore_expectation, NULL, failure);
        follower_await_report(&follower);
        totals->failed += !follower_close(&follower);
        totals->played++;
        print_result(path, &follower);
    }
    if (vector)
        vector_close(vector);
    fclose(stream);
    return was_read;
}

static int play_main(const Subcommand *self, int argc, char **argv) {
    Choices choices = {.longest = LCD1621_NEVER};
    Operands operands;
    int status;
    if (!options_parse(self, argc, argv, &(OptionGroup){"Options", OPTIONS, .target = &choices}, 1,
                       &operands, &status))
        return status;

    Failure failure;
    Totals totals = {.uart = choices.uart ? fopen(choices.uart, "wb") : NULL};
    bool ok = !choices.uart || totals.uart || fail(&failure, "cannot write %s", choices.uart);
    for (size_t i = 0; ok && i < operands.count; i++)
        ok = play(operands.words[i], &choices, &totals, &failure);
    if (totals.uart)
        fclose(totals.uart);
    if (!ok)
        return refuse(&failure);
    printf("%u of %zu vectors suit this rig; %u failed\n", totals.played, operands.count,
           totals.failed);
    return totals.played && !totals.failed ? EXIT_PASSED : EXIT_CHECK_FAILED;
}

const Subcommand RIG_PLAY = {
    "play", "FILE...", "Play the vectors that are for this part.", "", play_main,
};
