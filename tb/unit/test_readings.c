/* Readings: --csv, --settle and --follow. */
#include "bus_capture.h"
#include "support.h"

#include <poll.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define SIX_DIGITS "--glass $SCRATCH/scale.glass"

static const char *slow_scale(void) {
    shell("sed 's/^format 1/format 2/; s/^battery.*/field mass kg/' vectors/glass/six-digit.glass "
          ">$SCRATCH/scale.glass");
    TimedPicture pictures[] = {tenths_at(100 * LCD1621_MS, 199),
                               tenths_at(LCD1621_S, 200),
                               {2 * LCD1621_S, {0}},
                               tenths_at(3 * LCD1621_S, 12345)};
    return bus_capture("slow.csv", pictures, COUNT_OF(pictures), 40 * LCD1621_MS, 5 * LCD1621_S);
}

static const char *columns(const char *which) {
    return shell("cut -d, -f%s $SCRATCH/out.csv | tr '\\n' '|'", which).out;
}

Test(readings, settle_leaves_out_what_slow_firmware_never_meant) {
    const char *capture = slow_scale();
    assert_status(lcd1621("replay %s " SIX_DIGITS " --csv $SCRATCH/out.csv", capture), 0);
    assert_contains(columns("2"), "?");
    Ran ran =
        lcd1621("replay %s " SIX_DIGITS " --csv $SCRATCH/out.csv --settle 200ms --timeline --json",
                capture);
    cr_assert_str_eq(columns("2-"), "text,mass|19.9,19.9|20.0,20.0|,|1234.5,1234.5|");
    assert_contains(columns("1"), "time_s|0.272|1.136|");
    json_t *timeline = json_object_get(json_output(ran), "timeline");
    cr_assert_eq(json_array_size(timeline), 4);
    json_t *mass = json_object_get(json_object_get(json_array_get(timeline, 3), "fields"), "mass");
    cr_assert_eq(json_real_value(json_object_get(mass, "value")), 1234.5);
    cr_assert_str_eq(json_text_at(mass, "unit"), "kg");

    lcd1621("replay %s " SIX_DIGITS " --csv $SCRATCH/out.csv --settle 200ms --from 1s --to 2s",
            capture);
    cr_assert_str_eq(columns("2"), "text|20.0|");
    ran = lcd1621("replay %s " SIX_DIGITS " --csv $SCRATCH/out.csv --settle 9s", capture);
    assert_contains(ran.out, "empty, as no reading stood long enough");
    assert_contains(lcd1621("replay %s --settle 1s", capture).err, "--settle needs");
    assert_contains(lcd1621("replay %s --csv %s", capture, capture).err,
                    "would replace this input");
}

Test(readings, users_text_stays_text_in_a_spreadsheet) {
    scratch_file("g", "format 2\nfield \"=1+1\"\nicon a 0.0 \"@SUM(1,2)\"\nfield \"a,\"\"b\"\n"
                      "icon minus 0.1 -\ndigit - 0.2 0.3 - - - -\n");
    scratch_file("v.vec", "preset SYS EN, LCD ON, BIAS 1/3 4COM\nwrite 0 1\nwait until 100ms\n"
                          "write 0 E\nwait until 200ms\nwrite 0 2\nwait 100ms\n");
    assert_status(lcd1621("run $SCRATCH/v.vec --glass $SCRATCH/g --csv $SCRATCH/out.csv"), 0);
    cr_assert_str_eq(columns("2-"), "text,'=1+1,\"a,\"\"b\"|\"'@SUM(1,2)\",,|-1,,-1|'-,,'-|");
}

typedef struct {
    pid_t pid;
    int in, out;
} Child;

static Child start(const char *arguments) {
    int in[2], out[2];
    cr_assert(pipe(in) == 0 && pipe(out) == 0);
    const char *command = text_of("SCRATCH=%s; exec %s %s", scratch_path(""),
                                  shell("printf %%s \"$LCD1621\"").out, arguments);
    pid_t pid = fork();
    if (pid == 0) {
        dup2(in[0], STDIN_FILENO);
        dup2(out[1], STDOUT_FILENO);
        close(in[1]);
        close(out[0]);
        signal(SIGINT, SIG_DFL); /* a job in the background starts with it ignored */
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    close(in[0]);
    close(out[1]);
    return (Child){pid, in[1], out[0]};
}

static void feed(const Child *child, const char *text) {
    cr_assert_eq(write(child->in, text, strlen(text)), (ssize_t)strlen(text));
}

static const char *next_text(const Child *child) {
    char line[1024] = "";
    for (size_t length = 0; !strchr(line, '\n'); length++) {
        cr_assert_eq(poll(&(struct pollfd){child->out, POLLIN, 0}, 1, 120000), 1,
                     "no reading came");
        cr_assert_eq(read(child->out, line + length, 1), 1);
    }
    return json_text_at(json_output((Ran){0, line, ""}), "text");
}

static void assert_ends_well(const Child *child) {
    char byte;
    int status;
    cr_assert_eq(poll(&(struct pollfd){child->out, POLLIN, 0}, 1, 120000), 1, "it does not end");
    cr_assert_eq(read(child->out, &byte, 1), 0);
    cr_assert(waitpid(child->pid, &status, 0) == child->pid && status == 0, "status %d", status);
}

Test(readings, follow_gives_each_reading_while_the_pipe_is_open) {
    const char *capture = slow_scale();
    Child child = start("replay - --follow --settle 200ms " SIX_DIGITS);
    feed(&child, shell("awk -F, 'NR == 1 || $1 < 0.9' %s", capture).out);
    cr_assert_str_eq(next_text(&child), "19.9");
    feed(&child, shell("awk -F, 'NR > 1 && $1 > 0.9' %s", capture).out);
    cr_assert_str_eq(next_text(&child), "20.0");
    cr_assert_str_eq(next_text(&child), "");
    cr_assert_str_eq(next_text(&child), "1234.5");
    kill(child.pid, SIGINT);
    assert_ends_well(&child);
}

Test(readings, follow_reads_the_monitor_while_the_pipe_is_open) {
    scratch_file("v.vec", "write 0 D A\n");
    shell("$BUILD/rigs/12mhz/rig play $SCRATCH/v.vec --uart $SCRATCH/log");
    Child child = start("monitor - --follow --settle 10ms --glass datasheet-digit");
    feed(&child, file_text(scratch_path("log")));
    cr_assert_str_eq(next_text(&child), "2");
    close(child.in);
    assert_ends_well(&child);
}

Test(readings, follow_takes_what_sigrok_writes) {
    const char *const forms[] = {"csv", "csv:label=channel", "vcd"};
    TimedPicture pictures[] = {tenths_at(LCD1621_MS, 199), tenths_at(40 * LCD1621_MS, 200)};
    const char *capture = bus_capture("quick.csv", pictures, 2, 0, 80 * LCD1621_MS);
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Ran ran =
            shell("awk -F, 'NR > 1 { for (; n < $1 * 500000 - 0.5; n++) printf \"%%c\", 48 + last; "
                  "last = $2 + 2 * $3 + 4 * $4 }' %s >$SCRATCH/raw && "
                  "sigrok-cli -I binary:numchannels=3:samplerate=500000 -i $SCRATCH/raw -O %s | "
                  "$LCD1621 replay - --follow --glass six-digit | grep -o '\"text\": \"[^\"]*' | "
                  "cut -c10-",
                  capture, forms[i]);
        cr_assert_str_eq(ran.out, "19.9\n20.0\n", "%s: %s%s", forms[i], ran.out, ran.err);
    }
}

Test(readings, follow_passes_over_a_row_of_units_and_a_column_of_remarks) {
    Ran ran = shell(
        "awk -F, -v OFS=, 'NR == 1 { $1 = \"Time\"; print $0, \"Note\"; print \"(ms),,,,\"; next } "
        "{ $1 = sprintf(\"%%.3f\", $1 * 1000); print $0, \"fine\" }' %s | "
        "$LCD1621 replay - --follow --settle 200ms --glass six-digit",
        slow_scale());
    assert_contains(ran.out, "{\"time_s\": 0.26");
    assert_contains(ran.out, "\"1234.5\"");
}

static long peak_kib_for(unsigned rounds) {
    Child child = start("replay - --follow --glass six-digit --pins cs=2,wr=1,data=0 --sample-rate "
                        "10kHz >/dev/null");
    const char *rows = shell("tail -n +2 $SCRATCH/slow.csv | cut -d, -f2-").out;
    for (unsigned i = 0; i < rounds; i++)
        feed(&child, rows);
    close(child.in);
    assert_ends_well(&child);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage.ru_maxrss;
}

Test(readings, follow_needs_no_more_memory_for_a_long_stream) {
    slow_scale();
    long brief = peak_kib_for(20);
    cr_assert_lt(peak_kib_for(2000), brief + 2048);
}

Test(readings, follow_names_what_is_wrong_with_its_input) {
    const char *const cases[][2] = {
        {"", "standard input: no sample came"},
        {"1,1,1\\n", "standard input:1: the table has no times and states no rate"},
        {"Time [s],a,b,c\\n0,1,1,1\\n1,1,3.3,1\\n", "standard input:3: \"3.3\" is not 0 or 1"},
        {"Time [s],a,b,c\\n2,1,1,1\\n1,1,1,1\\n", ":3: the time goes backwards"},
        {"Time [s],a,b,c\\n2,1,1\\n", ":2: the row has 2 of 3 channels"},
        {"$var wire 1 ! a $end $enddefinitions $end\\n", ":1: the VCD has no $timescale"},
        {"PK\\003\\004", ":1: --follow reads CSV or VCD"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ran ran = shell("printf '%s' | $LCD1621 replay - --follow", cases[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, cases[i][1]);
    }
    const char *capture = slow_scale();
    assert_contains(lcd1621("replay %s --follow --pins cs=7,wr=1,data=0", capture).err, "7");
    assert_contains(lcd1621("replay %s --follow --strict", capture).err,
                    "cannot be used with --strict");
}
