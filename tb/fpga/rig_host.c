#include "base/units.h"
#include "jitter_host.h"
#include "rig_commands.h"

#include <inttypes.h>

enum { QUICK_TRANSFERS = 150 };

#define EASY (300 * LCD1621_NS)

/* A bit that is read must stand for longer than tDD, or a wrong one would go unseen. */
static const HostTiming EASY_TIMING = {
    .wr_low = 3 * EASY,
    .wr_high = EASY,
    .rd_low = 4 * EASY,
    .rd_high = 4 * EASY,
    .data_setup = EASY / 2,
    .data_hold = EASY,
    .cs_high = EASY,
    .cs_setup = EASY,
    .cs_hold = EASY,
};

#define TIME_OPTION(name, help, field)                                                             \
    { name, "TIME", help, take_time, offsetof(HostTiming, field) }

static const Option OPTIONS[] = {
    TIME_OPTION("wr-low", "/WR low", wr_low),
    TIME_OPTION("wr-high", "/WR high", wr_high),
    TIME_OPTION("rd-low", "/RD low", rd_low),
    TIME_OPTION("rd-high", "/RD high", rd_high),
    TIME_OPTION("data-setup", "DATA set-up", data_setup),
    TIME_OPTION("data-hold", "DATA hold", data_hold),
    TIME_OPTION("cs-high", "/CS high", cs_high),
    TIME_OPTION("cs-setup", "/CS set-up", cs_setup),
    TIME_OPTION("cs-hold", "/CS hold", cs_hold),
    TIME_OPTION("glitch", "glitch", glitch),
    {0},
};

static bool follows(const HostTiming *timing, unsigned transfers) {
    Follower follower;
    follower_open(&follower, NULL);
    jitter_host_run(&follower, timing, transfers, 1);
    return follower_close(&follower);
}

/* Just past a limit only a few of the clock's phases fail, and the fewer the slower the clock. */
static unsigned transfers_to_confirm(void) {
    RigOutputs rig;
    rig_power_on(&rig);
    return (unsigned)(1e11 / rig.clk_hz);
}

static int print_verdict(const HostTiming *timing, unsigned transfers) {
    Follower follower;
    follower_open(&follower, NULL);
    jitter_host_run(&follower, timing, transfers, 1);
    follower_await_report(&follower);
    if (!follower_close(&follower)) {
        printf("FAIL: %s\n", follower.difference);
        return EXIT_CHECK_FAILED;
    }
    printf("PASS: %u transfers; DATA follows in at most %.0f ns; %u pulses dropped\n", transfers,
           (double)follower.data_lag.longest / (double)LCD1621_NS, follower.uart.status.dropped);
    return EXIT_PASSED;
}

static int host_main(const Subcommand *self, int argc, char **argv) {
    HostTiming timing = EASY_TIMING;
    int status;
    if (!options_parse(self, argc, argv,
                       &(OptionGroup){"Shortest times", OPTIONS, .target = &timing}, 1, NULL,
                       &status))
        return status;
    return print_verdict(&timing, QUICK_TRANSFERS);
}

static lcd1621_time *time_in(HostTiming *timing, const Option *option) {
    return (lcd1621_time *)((char *)timing + option->offset);
}

/* By bisection, to a nanosecond, with every other time easy. */
static lcd1621_time find_limit(const Option *option) {
    HostTiming timing = EASY_TIMING;
    lcd1621_time *time = time_in(&timing, option);
    bool is_glitch = time == &timing.glitch;
    int64_t good_ns = is_glitch ? 0 : 255, bad_ns = is_glitch ? 256 : -1;
    while (imaxabs(good_ns - bad_ns) > 1) {
        int64_t ns = (good_ns + bad_ns) / 2;
        *time = ns * LCD1621_NS;
        *(follows(&timing, transfers_to_confirm() / 60) ? &good_ns : &bad_ns) = ns;
    }
    *time = good_ns * LCD1621_NS;
    while (*time > 0 && *time < EASY && !follows(&timing, transfers_to_confirm()))
        *time += is_glitch ? -LCD1621_NS : LCD1621_NS;
    return *time;
}

static int sweep_main(const Subcommand *self, int argc, char **argv) {
    int status;
    if (!options_parse(self, argc, argv, NULL, 0, NULL, &status))
        return status;
    HostTiming fastest = {0};
    for (const Option *option = OPTIONS; option->name; option++) {
        *time_in(&fastest, option) = find_limit(option);
        printf("  %-12s %3" PRId64 " ns\n", option->help, *time_in(&fastest, option) / LCD1621_NS);
    }

    /* A bit on DATA is a pulse like any other. */
    fastest.data_setup = fastest.wr_low - fastest.data_hold;
    fastest.rd_high = EASY_TIMING.rd_high;
    fastest.glitch = 0;
    printf("  All at once, with /WR at %s and a set-up of %s: ",
           frequency_text(1 / seconds_of(fastest.wr_low + fastest.wr_high)).text,
           time_text(fastest.data_setup).text);
    return print_verdict(&fastest, transfers_to_confirm());
}

const Subcommand RIG_HOST = {
    "host", "", "Send random transfers, with jitter.", "", host_main,
};
const Subcommand RIG_SWEEP = {
    "sweep", "", "Find the shortest of each bus time, and the widest glitch.", "", sweep_main,
};
