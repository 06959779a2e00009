/* The program, the library and a sketch give the same report, for every rule. */
#include "direct.h"
#include "recording.h"
#include "run/vector.h"

#include <inttypes.h>

#define AWAKE "command SYS EN, LCD ON, BIAS 1/3 4COM\n"
#define LIT AWAKE "write 0 BD E5 C7\n"
#define HALF_WRITE "select\nbits 101 000000 1111\n"

typedef struct {
    const char *rules, *input, *options;
} Traffic;

static const Traffic VECTORS[] = {
    {"clock-stopped lcd-off", "write 0 F\n", ""},
    {"frozen-glass", LIT "command XTAL 32K\n", "--osci none"},
    {"no-bias clock-source unwritten-ram", "command XTAL 32K, SYS EN, LCD ON\nwrite 0 F\n", ""},
    {"unscanned-common address-range", LIT "command BIAS 1/3 2COM\nwrite 40 F\n", ""},
    {"no-such-seg no-output-pin no-rd-pin", LIT "command TONE ON\ntransfer 110 000000\n",
     "--chip cms1621e"},
    {"unknown-mode unknown-command test-mode no-repair", LIT "transfer 111\ncommand 0xFF, TEST\n",
     ""},
    {"clock-slip cut-transfer", LIT "transfer 1 101 000000 1111\ntransfer 101 00\n", ""},
    {"clocks-in-read empty-read", LIT "transfer 110 000000 1111 1111\ntransfer 110 000000\n", ""},
    {"short-command padding", LIT "transfer 100 00000011\ntransfer 101 001100 1111 000\n", ""},
    {"not-cleared wdt-stays-on wdt-to-timer", LIT "command WDT EN, TIMER DIS, TIMER EN\n", ""},
    {"reserved-duty no-pitch no-timer-mode", LIT "command 0x2D, TONE ON, CLR WDT, IRQ EN\n", ""},
    {"timer-phase wdt-flag-kept",
     LIT
     "command CLR WDT, WDT EN, IRQ EN\nwait 40ms\ncommand IRQ DIS, IRQ EN, CLR TIMER, TIMER EN\n",
     ""},
    {"pin-set-up power-on-wait", "select\ndeselect\n" LIT, "--chip ht1621"},
    {"data-contention", LIT "select\nbits 110 000000\npin rd 0\nwait 9us\npin rd 1\ndeselect\n",
     ""},
    {"glitch cs-high cs-setup cs-hold data-setup data-hold wr-clock wr-pulse",
     LIT HALF_WRITE "pin wr 0\npin data 0\nwait 10ns\npin wr 1\nwait 10ns\npin data 1\npin cs 1\n"
                    "wait 10ns\npin cs 0\nwait 10ns\npin wr 0\nwait 10ns\npin wr 1\nwait 10ns\n"
                    "pin wr 0\nwait 10ns\npin wr 1\npin cs 1\n",
     "--chip ht1621"},
    {"rd-clock rd-pulse", LIT "speed 5MHz\nread 0 ??\n", "--chip ht1621"},
    {"data-delay", LIT "speed 5MHz\nread 0 ??\n", ""},
    {"shifted-commands", "transfer 100 000000001 000000011 000101001\nwrite 0 F\n", ""},
    {"cs-stays-low", "transfer 100 000000010 100 000000110 100 001010010\nwrite 0 F\n", ""},
    {"late-data", "transfer 010 000000001 000000011 000101001\ntransfer 010 100000 0111\n", ""},
    {"padding-first", AWAKE "transfer 000 101 000000 1111\n", ""},
    {"spi-bit-order", "transfer 00000001 00000100\ntransfer 00000001 00000110\n", ""},
    {"address-bits", AWAKE "transfer 101 0000000 1101 1011\ntransfer 101 0000010 0111 1010\n", ""},
    {"wrong-address", AWAKE "write 0 BD\nwrite 16 E5\nwrite 8 C7\n", "--glass six-digit"},
    {"padding-overwrites",
     AWAKE "transfer 101 000010 0111 1010 0000000\ntransfer 101 000000 1101 1011 0000000\n", ""},
    {"reversed-nibbles", AWAKE "transfer 101 000000 1101 1010\n", "--glass datasheet-digit"},
    {"illegible", AWAKE "write 0 DB 5E 7C\n", "--glass six-digit"},
    {"input-level faint-glass rc-range", LIT, "--host-vdd 2 --vr 1M --rc 400kHz"},
    {"ghosting left-to-chance", LIT, "--glass-volts 3 --failed-reset 1"},
    {"cannot-sleep pin-held-low", LIT "command EXT 256K, SYS DIS, RC 256K, SYS DIS\npin data 0\n",
     ""},
    {"other-chip",
     "command SYS EN, LCD ON\nwrite 0 0000000000000000000000000000000F\n"
     "write 32 0000000000000000000000000000000F\n",
     ""},
};

/* A sketch is a host and no recording, so these have two front ends. Scripts are recording.h's. */
static const Traffic CAPTURES[] = {
    {"preset cut-short", WRITE_DA "[101 00", ""},
    {"empty-ram", START, ""},
    {"cs-never-high", "_.100 00000001 0]" LCD_ON BIAS WRITE_DA, ""},
    {"data-race", HEALTHY "[101 000000 r000]", ""},
    {"read-differs read-unwritten", HEALTHY "[110 000100 hhhh][110 000000 hlll]",
     "--pins cs=2,wr=1,data=0,rd=3"},
    {"wrong-pins", HEALTHY, "--pins cs=2,wr=0,data=1"},
    {"inverted-pin", HEALTHY, "--pins cs=2,wr=1,data=0 --invert data"},
    {"no-transfer guessed-pins", "_100 00000001 0 101 000100 1011", ""},
    {"stuck-data", "[111 11111111 1]", "--pins cs=2,wr=1,data=0"},
    {"deglitched", HEALTHY "[101 000g000 1111]", "--deglitch 200ns"},
};

static const Traffic FILES[] = {
    {"assumed-seconds", "when,cs,wr,data\n0,1,1,1\n0.001,0,1,1\n0.002,0,0,1\n0.003,1,1,1\n", ""},
    {"rounded-times", "Time [s],cs,wr,data\n0,1,1,1\n1,0,1,1\n2,0,0,1\n2,0,1,1\n2,0,0,1\n3,1,1,1\n",
     ""},
    {"recording-gap", "Time [s],cs,wr,data\n0,1,1,1\n1,0,1,1\n2,X,X,X\n3,1,1,1\n", ""},
    {"slow-sampling", "cs,wr,data\n1,1,1\n0,1,1\n0,0,1\n0,1,0\n0,0,1\n0,1,0\n1,1,1\n",
     "--sample-rate 10kHz"},
    {"unknown-level",
     "$timescale 1us $end $var wire 1 c cs $end $var wire 1 w wr $end $var wire 1 d data $end\n"
     "$enddefinitions $end\n#0 1c 1w 1d\n#10 0c\n#20 0w xd\n#30 1w\n#40 1c\n",
     ""},
};

/* Only one front end can come by these. */
static const char OF_ONE_FRONT_END[] = "mcu-restart mcu-unmodelled no-such-icon";

static bool has_word(const char *words, const char *word) {
    return strstr(text_of(" %s ", words), text_of(" %s ", word));
}

static void assert_finds(const lcd1621_chip *chip, const Traffic *traffic, const char *report) {
    for (const char *const *rule = split_words(traffic->rules); *rule; rule++) {
        uint64_t count = lcd1621_count_findings(chip, *rule);
        cr_expect(count > 0 && count < UINT64_MAX, "no %s in\n%s", *rule, report);
    }
}

typedef struct {
    lcd1621_chip *chip;
    FILE *edges;
} Copier;

static void copy_edge(void *self, const PinEvent *edge) {
    const Copier *copier = self;
    lcd1621_wait(copier->chip, edge->time - lcd1621_now(copier->chip));
    lcd1621_set_pin(copier->chip, edge->pin, edge->level);
    fprintf(copier->edges, "%" PRId64 " %d %d\n", edge->time, edge->pin, edge->level);
}

/* Drives a library's chip with the vector's edges, and leaves them in a file for the sketch. */
static lcd1621_chip *chip_driven_like(const char *path, const char *options, const char *basis) {
    Failure failure;
    Copier copier = {lcd1621_open_with(split_words(options), NULL),
                     fopen(scratch_path("edges"), "w")};
    FILE *vector = fopen(path, "r");
    RunOptions plain = RUN_DEFAULTS;
    Run *run = run_open_vector(&plain, vector, path, &failure);
    cr_assert(run && copier.chip, "%s", failure.text);
    if (basis)
        lcd1621_set_time_basis(copier.chip, basis);
    cr_assert(bench_watch(run->bench, &(Watcher){&copier, .pin = copy_edge}) &&
              run_play(run, &failure));
    lcd1621_wait(copier.chip, bench_now(run->bench) - lcd1621_now(copier.chip));
    run_close(run);
    fclose(vector);
    fclose(copier.edges);
    return copier.chip;
}

static const char SKETCH[] = "#include <lcd1621/arduino.h>\n#include <stdio.h>\n"
                             "void setup() {\n"
                             "  long long time; int pin, level;\n"
                             "  while (scanf(\"%lld %d %d\", &time, &pin, &level) == 3) {\n"
                             "    lcd1621_arduino_wait(time - lcd1621_arduino_now());\n"
                             "    lcd1621_arduino_port port = lcd1621_arduino_get_port(0);\n"
                             "    bitWrite(port.outputs, pin, level != LCD1621_RELEASED);\n"
                             "    bitWrite(port.latches, pin, level != LCD1621_LOW);\n"
                             "    lcd1621_arduino_set_port(0, port);\n"
                             "  }\n"
                             "}\n"
                             "void loop() {}\n";

/* How many frames recurrence covers depends on how a front end cuts its waits. */
static const char *but_recurrence(const char *report) {
    const char *line = strstr(report, "Recurrence covered");
    return line ? text_of("%.*s%s", (int)(line - report), report, strchr(line, '\n') + 1)
                : text_of("%s", report);
}

Test(front_ends, give_one_report_of_a_host) {
    assert_status(shell("\"$BUILD/stage/bin/lcd1621-sketch\" -o \"$SCRATCH/sketch\" %s -- $LDFLAGS",
                        scratch_file("edges.ino", SKETCH)),
                  0);
    for (const Traffic *each = VECTORS; each < VECTORS + COUNT_OF(VECTORS); each++) {
        const char *path = scratch_file("v.vec", text_of("%swait 1ms\n", each->input));
        lcd1621_chip *chip = chip_driven_like(path, each->options, NULL);
        lcd1621_time end = lcd1621_now(chip);
        cr_assert(lcd1621_finish(chip, NULL));
        const char *report = but_recurrence(lcd1621_report(chip));
        assert_finds(chip, each, report);
        lcd1621_close(chip);

        cr_expect_str_eq(but_recurrence(lcd1621("run %s %s", path, each->options).out),
                         text_of("%s\n%s", path, report));

        /* A sketch says that its times are estimated. */
        chip = chip_driven_like(path, each->options, "only pin calls, SPI and delays take time");
        cr_assert(lcd1621_finish(chip, NULL));
        report = but_recurrence(lcd1621_report(chip));
        lcd1621_close(chip);
        Ran sketch = shell("\"$SCRATCH/sketch\" <\"$SCRATCH/edges\" --pins cs=0,wr=1,rd=2,data=3 "
                           "--for %" PRId64 "ps %s",
                           end, each->options);
        cr_expect(strstr(but_recurrence(sketch.out), report), "%s%s\nis not\n%s", sketch.out,
                  sketch.err, report);
    }
}

static void compare_replays(const Traffic *traffic) {
    lcd1621_error error;
    const char *path = scratch_path("in.csv");
    lcd1621_chip *chip = lcd1621_replay(path, split_words(traffic->options), &error);
    cr_assert(chip, "%s: %s", traffic->rules, error.text);
    assert_finds(chip, traffic, lcd1621_report(chip));
    cr_expect_str_eq(lcd1621("replay %s %s", path, traffic->options).out, lcd1621_report(chip));
    cr_expect_str_eq(lcd1621("replay %s %s --json", path, traffic->options).out,
                     lcd1621_report_json(chip));
    lcd1621_close(chip);
}

Test(front_ends, give_one_report_of_a_capture) {
    for (size_t i = 0; i < COUNT_OF(CAPTURES); i++) {
        record(CAPTURES[i].input, 4);
        compare_replays(&CAPTURES[i]);
    }
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        scratch_file("in.csv", FILES[i].input);
        compare_replays(&FILES[i]);
    }
}

static const char *add_rules(const char *rules, const Traffic *list, size_t count) {
    for (size_t i = 0; i < count; i++)
        rules = text_of("%s %s", rules, list[i].rules);
    return rules;
}

Test(front_ends, are_compared_on_every_rule) {
    const char *rules = add_rules(OF_ONE_FRONT_END, VECTORS, COUNT_OF(VECTORS));
    rules = add_rules(add_rules(rules, CAPTURES, COUNT_OF(CAPTURES)), FILES, COUNT_OF(FILES));
    for (size_t i = 0; rule_name_at(i); i++)
        cr_expect(has_word(rules, rule_name_at(i)), "add traffic for %s here", rule_name_at(i));
}

Test(front_ends, the_library_plays_a_vector_and_names_assumptions) {
    lcd1621_error error;
    const char *path =
        scratch_file("v.vec", LIT "wait 50ms\ncommand SYS DIS, SYS EN\nexpect ram 0 F\n");
    lcd1621_chip *chip = lcd1621_play(path, split_words("--glass six-digit"), &error);
    cr_assert(chip && lcd1621_finish(chip, NULL) && !lcd1621_passed(chip));
    assert_contains(lcd1621_report(chip), "v.vec:5:");
    cr_assert_str_eq(lcd1621_finding_assumption(chip, 0), "A6");
    cr_assert_str_empty(lcd1621_finding_assumption(chip, 99));
    lcd1621_close(chip);

    static const char *const REFUSED[][2] = {
        {"--chip x", "no chip 'x'"}, {"--colour", "no option --colour"}, {"--help", "--help"},
        {"ht1621", "two strings"},   {"--expect 1", "needs --glass"},    {"--pins cs=1", "--pins"}};
    for (size_t i = 0; i < COUNT_OF(REFUSED); i++) {
        cr_assert_null(lcd1621_play(path, split_words(REFUSED[i][0]), &error));
        assert_contains(error.text, REFUSED[i][1]);
    }
    cr_assert_null(lcd1621_play(scratch_file("bad.vec", "wait 1ms\nwrte 0 F\n"), NULL, &error));
    assert_contains(error.text, "bad.vec:2:");
    cr_assert_null(lcd1621_replay("absent.csv", NULL, &error));
    assert_contains(error.text, "absent.csv");
    cr_assert_null(lcd1621_replay(NULL, NULL, NULL));
}
