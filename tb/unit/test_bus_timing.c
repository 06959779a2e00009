#include "support.h"

#include "bench/host.h"
#include "check/check.h"
#include "check/timing.h"

#define NS LCD1621_NS
#define US LCD1621_US

typedef struct {
    Bench *bench;
    TimingCheck *check;
    Findings *findings;
} Checked;

static void close_findings(void *self) {
    findings_close(self);
}

static Checked checked(const char *part, double vdd, lcd1621_time sample_period) {
    Board board = {.part = lcd1621_find_part(part, NULL),
                   .vdd = vdd,
                   .vlcd = vdd,
                   .clocks = {.rc_hz = LCD1621_RC_HZ},
                   .captured = sample_period != 0,
                   .sample_period = sample_period};
    Bench *bench = bench_open(&board);
    /* Past power-on, and past the stretches that may be pins being set up. */
    for (int i = 0; i < MOST_SET_UP_STRETCHES; i++) {
        bench_set_pin(bench, LCD1621_CS, LCD1621_LOW);
        bench_set_pin(bench, LCD1621_CS, LCD1621_HIGH);
    }
    bench_wait(bench, LCD1621_MS);
    Findings *findings = findings_open(bench);
    bench_watch(bench, &(Watcher){findings, .close = close_findings});
    return (Checked){bench, timing_check_attach(bench, findings), findings};
}

static const TimingRow *row_of(Checked run, LimitKind kind) {
    const TimingRow *row;
    for (size_t i = 0; (row = timing_row_at(run.check, i)) && row->kind != kind; i++)
        continue;
    return row;
}

/* Letters are edges: c, w, r and d lower a pin, and capitals raise it. A '.' waits for `span`, and
 * a ' ' for 20 us. */
static void play(Checked run, const char *edges, lcd1621_time span) {
    for (const char *pins = "cwrdCWRD"; *edges; edges++) {
        const char *pin = strchr(pins, *edges);
        if (pin)
            bench_set_pin(run.bench, (pin - pins) % 4, pin - pins >= 4);
        else
            bench_wait(run.bench, *edges == '.' ? span : 20 * US);
    }
}

#define READ_ADDRESS_0 "c w W w W wd W w W w W w W w W w W w W D "

static const struct {
    const char *rule, *edges;
    int spans; /* how many of the dots make up what is measured */
} SHAPES[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {"wr-clock", "c w W.w.W C", 2},
    [LIMIT_WR_PERIOD_MAX] = {"wr-clock", "c w W.w.W C", 2},
    [LIMIT_WR_PULSE] = {"wr-pulse", "c w.W C", 1},
    [LIMIT_WR_PULSE_MAX] = {"wr-pulse", "c w W.w W C", 1},
    [LIMIT_RD_PERIOD] = {"rd-clock", "c r R.r.R C", 2},
    [LIMIT_RD_PULSE] = {"rd-pulse", "c r R.r R C", 1},
    [LIMIT_CS_HIGH] = {"cs-high", "c C.c C", 1},
    [LIMIT_DATA_SETUP] = {"data-setup", "c w d.W C", 1},
    [LIMIT_DATA_HOLD] = {"data-hold", "c w W.d C", 1},
    [LIMIT_CS_SETUP] = {"cs-setup", "c.w W C", 1},
    [LIMIT_CS_HOLD] = {"cs-hold", "c w W.C", 1},
    [LIMIT_DATA_DELAY] = {"data-delay", READ_ADDRESS_0 "r.R C", 1},
};

/* The datasheets' figures in ns, in the order of LimitKind; negative for a typical one. */
static const struct {
    const char *part;
    double vdd;
    double ns[LIMIT_KINDS];
} FIGURES[] = {
    {"cms1621", 3, {3333.33, 0, 0, 0, 3333.33, 0, 4000, 0, 0, 0, 0, 2000}},
    {"cms1621", 4.5, {2000, 0, 0, 0, 2000, 0, 4000, 0, 0, 0, 0, 1000}},
    {"tm1621", 4.49, {3333.33, 0, 0, 0, 3333.33, 0, 4000, 0, 0, 0, 0, 2000}},
    {"cms1621c", 5, {2000, 0, 0, 0, 0, 0, 4000, 0, 0, 0, 0, 0}},
    {"cms1621e", 3, {3333.33, 0, 0, 0, 0, 0, 4000, 0, 0, 0, 0, 0}},
    {"tm1621c", 5, {2000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}},
    {"tm1621d", 3, {3333.33, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}},
    {"ht1621d", 5, {3333.33, 250e3, 1670, 125e3, 6666.67, 3340, 250, 60, 250, 500, 250, 0}},
    {"cs1621b", 3, {6666.67, 250e3, 3340, 0, 13333.33, 6670, -250, -120, -120, -100, -100, 0}},
    {"cs1621b", 5, {3333.33, 250e3, 1670, 0, 6666.67, 3340, -250, -120, -120, -100, -100, 0}},
    {"bm1621", 3, {0, 0, 3340, 0, 0, 0, -250, -120, -120, -100, -100, 0}},
    {"bm1621", 5, {0, 0, 1670, 0, 0, 0, -250, -120, -120, -100, -100, 0}},
    {"ht1621", 3, {6666.67, 250e3, 3340, 125e3, 13333.33, 6670, 250, 60, 250, 500, 250, 0}},
    {"ht1621", 5, {3333.33, 250e3, 1670, 125e3, 6666.67, 3340, 250, 60, 250, 500, 250, 0}},
};

static void try_limit(const char *part, double vdd, LimitKind kind, double ns) {
    double outward = limit_is_maximum(kind) ? 1 : -1, limit = ns < 0 ? -ns : ns;
    for (int beyond = 0; beyond < 2; beyond++) {
        Checked run = checked(part, vdd, 0);
        const TimingRow *row = row_of(run, kind);
        cr_assert_eq(row != NULL, ns != 0, "%s, limit %d", part, kind);
        double span = limit * NS * (1 + outward * (beyond ? 0.006 : 0.004)) / SHAPES[kind].spans;
        play(run, SHAPES[kind].edges, (lcd1621_time)span);
        if (row) {
            cr_assert_eq(row->broken, beyond, "%s at %g V, limit %d", part, vdd, kind);
            cr_assert_eq(row->worst, (lcd1621_time)span * SHAPES[kind].spans);
        }
        if (row && beyond) {
            bool is_note = ns < 0 || kind == LIMIT_DATA_DELAY;
            cr_assert_eq(findings_named(run.findings, SHAPES[kind].rule)->rule->severity,
                         is_note ? SEVERITY_NOTE : SEVERITY_WARNING);
        }
        bench_close(run.bench);
    }
}

Test(bus_timing, each_limit_breaks_just_past_half_a_percent) {
    for (size_t i = 0; i < COUNT_OF(FIGURES); i++) {
        for (LimitKind kind = 0; kind < LIMIT_KINDS; kind++)
            try_limit(FIGURES[i].part, FIGURES[i].vdd, kind, FIGURES[i].ns[kind]);
    }
}

Test(bus_timing, the_default_host_is_clean_on_every_part) {
    for (size_t i = 0; lcd1621_part_at(i); i++) {
        Checked run = checked(lcd1621_part_at(i)->name, 3, 0);
        Host host = host_on(run.bench);
        host_begin(&host, MODE_WRITE, 0);
        for (int nibble = 0; nibble < 4; nibble++)
            host_read_nibble(&host); /* 320 us in which /WR has to wait */
        host_send_nibble(&host, 5);
        host_deselect(&host);
        cr_assert_null(findings_at(run.findings, 0), "%s", lcd1621_part_at(i)->name);
        bench_close(run.bench);
    }
}

Test(bus_timing, no_span_crosses_a_transfer_or_lies_outside_one) {
    Checked run = checked("ht1621", 5, 0);
    play(run, "wWwWrRrR c w W C.c w W C wWwW", LCD1621_S);
    cr_assert_null(findings_at(run.findings, 0));
    cr_assert_eq(row_of(run, LIMIT_WR_PERIOD)->measured, 0);
    cr_assert_eq(row_of(run, LIMIT_WR_PULSE)->measured, 2);
    bench_close(run.bench);
}

Test(bus_timing, a_breach_within_the_sample_period_is_not_claimed) {
    Checked run = checked("cms1621", 5, 200 * NS);
    play(run, "c C.c ", 3800 * NS);
    cr_assert_null(findings_at(run.findings, 0));
    cr_assert_eq(row_of(run, LIMIT_CS_HIGH)->too_close, 1);
    play(run, "C.c ", 3600 * NS);
    cr_assert_eq(findings_named(run.findings, "cs-high")->count, 1);
    bench_close(run.bench);
}

Test(bus_timing, the_chips_own_data_in_a_capture_is_no_hold_violation) {
    Checked run = checked("ht1621", 5, NS);
    play(run, "c w W.r.d R C", 50 * NS);
    cr_assert_null(findings_named(run.findings, "data-hold"));
    bench_close(run.bench);
}

Test(bus_timing, a_finding_has_the_first_time_and_the_worst_value_of_both_bounds) {
    Checked run = checked("cs1621b", 5, 0);
    play(run, "c w W.w.W", US);
    play(run, ".w.W", US / 2);
    play(run, ".w.W C", 500 * US);
    const Finding *finding = findings_named(run.findings, "wr-clock");
    cr_assert_eq(finding->count, 3);
    cr_assert_eq(finding->first, LCD1621_MS + 42 * US);
    assert_contains(finding->message, "as short as 1 us (1 MHz)");
    assert_contains(finding->message, "as long as 1 ms (1 kHz)");
    bench_close(run.bench);
}

Test(bus_timing, the_report_has_one_line_or_a_table) {
    Ran clean = lcd1621("run %s", scratch_file("clean.vec", "write 0 1\n"));
    assert_contains(clean.out, "\nBus timing: clean, by the 5 V limits of cms1621.\n");

    const char *fast = scratch_file("fast.vec", "speed 1MHz\nwrite 0 9\nexpect ram 0 9\n");
    Ran broken = lcd1621("run %s", fast);
    assert_status(broken, 0);
    assert_contains(broken.out,
                    "12         12  1 us       >= 2 us (500 kHz)      -1 us       4 us");
    Ran strict = lcd1621("run --strict %s", fast);
    assert_status(strict, 1);

    json_t *row =
        json_array_get(json_object_get(json_output(lcd1621("run --json %s", fast)), "timing"), 0);
    cr_assert_str_eq(json_text_at(row, "rule"), "wr-clock");
    cr_assert_eq(json_integer_at(row, "broken"), 12);
    cr_assert_float_eq(json_real_value(json_object_get(row, "margin_s")), -1e-6, 1e-12);
}

Test(bus_timing, the_real_capture_breaks_what_its_record_says) {
    const char *capture = shared_capture("jjrc_power_on.csv");
    json_t *cms = json_output(lcd1621("replay --json %s", capture));
    assert_contains(json_text_at(finding_in(cms, "cs-high"), "message"), "400 ns");
    cr_assert_null(finding_in(cms, "wr-clock"));

    json_t *holtek = json_output(lcd1621("replay --json --chip ht1621 %s", capture));
    assert_contains(json_text_at(finding_in(holtek, "wr-pulse"), "message"), "400 ns");
    assert_contains(json_text_at(finding_in(holtek, "wr-clock"), "message"), "2.6 us");
    cr_assert_null(finding_in(holtek, "cs-high"));
    cr_assert_null(finding_in(holtek, "data-setup"));
    cr_assert_null(finding_in(holtek, "data-hold"));
}
