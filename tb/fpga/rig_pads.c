/* Gives glass.cir one frame, in the present folder: pads.txt has the rig's pins, edge by edge, and
 * wanted.cir has the golden model's levels, and when they must hold. */
#include "base/units.h"
#include "bench/host.h"
#include "follower.h"
#include "parts/commands.h"
#include "rig_commands.h"

#include <stdlib.h>

/* A tenth of the shortest half slot, which is CS1621B's. */
#define SETTLING (150 * LCD1621_US)
/* The rig's oscillator may be a tick ahead of the model's. */
#define LEAD (5 * LCD1621_US)

/* The SEGs are even, so every part has them. SEG0, all dark, stands for all that are left out: pins
 * that swing together pull hardest on the commons. */
enum { TRACED = 8 };
static const unsigned PINS[TRACED] = {0, 2, 4, 10, 32, 33, 34, 35};
static const uint8_t NIBBLES[] = {0, 0, 0xF, 0, 0xD, 0, 0, 0, 0, 0, 0xA};

typedef struct {
    uint64_t bias, commons, contrast;
} Choices;

static const Option OPTIONS[] = {
    {"bias", "N", "2 or 3", take_count, offsetof(Choices, bias)},
    {"commons", "N", "2, 3 or 4", take_count, offsetof(Choices, commons)},
    {"contrast", "N", "sixteenths, set with a board's button", take_count,
     offsetof(Choices, contrast)},
    {0},
};

typedef struct {
    FILE *out;
    lcd1621_time start;
    uint64_t written;
} Trace;

/* Columns: the traced pins' levels, then whether each common is driven. */
static void trace_pins(void *self, lcd1621_time time, const RigOutputs *rig) {
    Trace *trace = self;
    uint64_t all = (uint64_t)rig->com << LCD1621_SEGS | rig->seg;
    uint64_t columns = (uint64_t)rig->com_driven << TRACED;
    for (unsigned i = 0; i < TRACED; i++)
        columns |= (all >> PINS[i] & 1) << i;
    if (time < trace->start || columns == trace->written)
        return;
    fprintf(trace->out, "%.10f",
            trace->written == UINT64_MAX ? 0 : seconds_of(time - trace->start));
    for (unsigned i = 0; i < TRACED + LCD1621_COMS; i++)
        fprintf(trace->out, " %us", (unsigned)(columns >> i & 1));
    fputc('\n', trace->out);
    trace->written = columns;
}

static void write_wanted(FILE *out, const Frame *frame, const Follower *follower,
                         lcd1621_time start) {
    const PadMeter *pads = &follower->pads;
    fprintf(out, ".csparam contrast=%g\n", follower->contrast / 16.0);
    fprintf(out, ".csparam frame_start=%g\n.csparam frame_end=%g\n.tran 130n %g uic\n",
            seconds_of(frame->half_start[0] - start), seconds_of(frame->end - start),
            seconds_of(frame->end - start));
    /* The last source is 1 while the others hold. */
    for (unsigned i = 0; i <= TRACED; i++) {
        fprintf(out, "vwanted%u wanted%u 0 pwl(0 0", i, i);
        for (unsigned half = 0; half < frame->halves; half++) {
            lcd1621_time next = half + 1 < frame->halves ? frame->half_start[half + 1] : frame->end;
            double from = seconds_of(frame->half_start[half] + SETTLING - start);
            double to = seconds_of(next - LEAD - start);
            double level = i < TRACED ? pad_level_for(pads, &frame->half[half], PINS[i]) / 6.0 : 1;
            fprintf(out, "\n+ %.9f 0 %.9f %f %.9f %f %.9f 0", from - 1e-9, from, level, to, level,
                    to + 1e-9);
        }
        fputs(")\n", out);
    }
}

static int pads_main(const Subcommand *self, int argc, char **argv) {
    Choices choices = {3, 4, 16};
    int status;
    if (!options_parse(self, argc, argv, &(OptionGroup){"Options", OPTIONS, .target = &choices}, 1,
                       NULL, &status))
        return status;

    Follower follower;
    follower_open(&follower, NULL);
    while (follower.contrast > choices.contrast)
        follower_dim(&follower);
    Host host = host_on(follower.bench);
    uint8_t commands[] = {bias_command((unsigned)choices.bias, (unsigned)choices.commons),
                          CMD_LCD_ON, CMD_SYS_EN};
    host_write(&host, 0, NIBBLES, sizeof NIBBLES);
    Trace trace = {fopen("pads.txt", "w"), bench_now(follower.bench), UINT64_MAX};
    FILE *wanted = fopen("wanted.cir", "w");
    if (!trace.out || !wanted) {
        perror("pads");
        exit(EXIT_BAD_INPUT);
    }
    host_command(&host, commands, sizeof commands);

    /* The first frame has the commands in it, so the next is traced, with its run-up. */
    const lcd1621_settings *settings = &bench_state(follower.bench)->settings;
    trace.start = bench_now(follower.bench) +
                  board_frame_time(bench_board(follower.bench), settings) - 2 * SETTLING;
    follower.on_clock = trace_pins;
    follower.on_clock_self = &trace;
    bench_run_frames(follower.bench, 1);
    write_wanted(wanted, bench_last_frame(follower.bench), &follower, trace.start);
    follower.on_clock = NULL;

    bool followed = follower_close(&follower);
    fputs(follower.difference, stderr);
    return (fclose(trace.out) | fclose(wanted)) == 0 && followed ? EXIT_PASSED : EXIT_CHECK_FAILED;
}

const Subcommand RIG_PADS = {
    "pads", "", "Write one frame of the LCD pins for ngspice.", "", pads_main,
};
