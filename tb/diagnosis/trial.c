/* trial COUNT [FIRST_SEED]: replays COUNT faulty hosts and COUNT sound ones, and gives the share in
 * which the true cause stands first. It fails below 98 %, or if a sound host gets a warning.
 * trial save PLANT SEED: prints that host's capture, and its glass on standard error. */
#include "base/temp_file.h"
#include "hosts.h"
#include "run/replay.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct {
    const char *name, *rule;
    bool needs_glass;
} CAUSES[PLANTS] = {
    [SOUND] = {"sound", NULL, false},
    [SHIFT_RIGHT] = {"commands shifted right", "shifted-commands", false},
    [SHIFT_LEFT] = {"commands shifted left", "shifted-commands", false},
    [COMMANDS_LOW_FIRST] = {"commands low bit first", "shifted-commands", false},
    [CS_NOT_RAISED] = {"/CS not raised", "cs-stays-low", false},
    [DATA_LATE] = {"DATA a clock late", "late-data", false},
    [WRONG_EDGE] = {"DATA on the wrong edge", "late-data", false},
    [ADDRESS_OF_5] = {"5 address bits", "address-bits", false},
    [ADDRESS_OF_7] = {"7 address bits", "address-bits", false},
    [ADDRESS_OF_8] = {"8 address bits", "address-bits", false},
    [ADDRESS_DOUBLED] = {"address doubled", "wrong-address", false},
    [ADDRESS_REVERSED] = {"address reversed", "wrong-address", false},
    [PADDING_IN_FRONT] = {"padding in front", "padding-first", false},
    [PADDING_TOO_LONG] = {"padding too long", "padding-overwrites", false},
    [NIBBLES_REVERSED] = {"nibbles reversed", "reversed-nibbles", true},
    [NIBBLES_SWAPPED] = {"nibbles swapped", "illegible", true},
    [BYTES_REVERSED] = {"bytes reversed", "illegible", true},
    [LACKS_SYS_EN] = {"no SYS EN", "clock-stopped", false},
    [LACKS_LCD_ON] = {"no LCD ON", "lcd-off", false},
    [LACKS_BIAS] = {"no BIAS", "no-bias", false},
};

typedef enum { RIGHT, SILENT, WRONG, ANSWERS } Answer;

typedef struct {
    unsigned hosts, with_glass[ANSWERS], without_glass[ANSWERS], mended_right;
} Tally;

static char glass_path[4096];

static _Noreturn void give_up(const char *cause) {
    fprintf(stderr, "trial: %s\n", cause);
    unlink(glass_path);
    exit(2);
}

static bool reads_as_meant(const Run *run, const Finding *first, const char *meant) {
    GlassReading reading;
    glass_reading(run->glass, first->mended, &reading);
    return first->is_mended && strcmp(reading.text, meant) == 0;
}

/* A cause is named wrongly if the diagnosis leads with another. Bare symptoms name none. */
static Answer answer_of(const Finding *first, Plant plant) {
    bool is_alarm = first && is_warning_or_worse(first);
    if (plant == SOUND)
        return is_alarm ? WRONG : RIGHT;
    if (is_alarm && strcmp(first->rule->name, CAUSES[plant].rule) == 0)
        return RIGHT;
    return is_alarm && (first->lead || first->is_mended) ? WRONG : SILENT;
}

static const Finding *first_alarm(const Findings *findings, Plant plant) {
    const Finding *first = findings_at(findings, 0), *each;
    for (size_t i = 0; plant == SOUND && (each = findings_at(findings, i)); i++) {
        if (is_warning_or_worse(each))
            return each;
    }
    return first;
}

static void try_host(uint64_t seed, Plant plant, Tally *tally) {
    FILE *capture = temp_file_open(), *glass = fopen(glass_path, "w");
    if (!capture || !glass)
        give_up("cannot make a temporary file");
    Appliance appliance = host_record(seed, plant, capture);
    fputs(appliance.glass, glass);
    fclose(glass);
    tally->hosts++;
    for (int has_glass = CAUSES[plant].needs_glass; has_glass <= 1; has_glass++) {
        ReplayOptions options = {.run = RUN_DEFAULTS};
        options.run.board = (BoardChoice){.chip = "ht1621", .engine = LCD1621_ENGINE_MODEL};
        options.run.outputs.glass = has_glass ? glass_path : NULL;
        Failure failure;
        rewind(capture);
        Run *run = run_open_replay_of(&options, capture, "host.csv", &failure);
        if (!run || !run_play(run, &failure))
            give_up(failure.text);
        run_finish(run);
        const Finding *first = first_alarm(run->findings, plant);
        Answer answer = answer_of(first, plant);
        (has_glass ? tally->with_glass : tally->without_glass)[answer]++;
        if (has_glass && plant != SOUND && answer == RIGHT)
            tally->mended_right += reads_as_meant(run, first, appliance.meant);
        if (getenv("LIST_MISSES") && (answer == WRONG || (answer == SILENT && has_glass)))
            fprintf(stderr, "%d %" PRIu64 " (%s, %s, %s glass): %s\n", plant, seed,
                    CAUSES[plant].name, appliance.meant, has_glass ? "with" : "no",
                    first ? first->rule->name : "nothing");
        run_close(run);
    }
    fclose(capture);
}

static void print_row(const char *name, const Tally *tally) {
    printf("%-24s %6u %6u %6u %10u", name, tally->hosts, tally->with_glass[RIGHT],
           tally->with_glass[WRONG], tally->mended_right);
    const unsigned *bare = tally->without_glass;
    if (bare[RIGHT] + bare[SILENT] + bare[WRONG])
        printf(" %9u %6u", bare[RIGHT], bare[WRONG]);
    putchar('\n');
}

static bool measure(unsigned count, uint64_t first_seed) {
    Tally tallies[PLANTS] = {0}, all = {0};
    for (unsigned i = 0; i < count; i++) {
        Plant plant = (Plant)(1 + i % (PLANTS - 1));
        try_host(first_seed + i, plant, &tallies[plant]);
        try_host(first_seed + i, SOUND, &tallies[SOUND]);
    }
    printf("%-24s %6s %6s %6s %10s %9s %6s\n", "", "hosts", "right", "wrong", "text right",
           "no glass:", "wrong");
    for (Plant plant = SHIFT_RIGHT; plant < PLANTS; plant++) {
        print_row(CAUSES[plant].name, &tallies[plant]);
        all.hosts += tallies[plant].hosts;
        all.mended_right += tallies[plant].mended_right;
        for (Answer answer = RIGHT; answer < ANSWERS; answer++) {
            all.with_glass[answer] += tallies[plant].with_glass[answer];
            all.without_glass[answer] += tallies[plant].without_glass[answer];
        }
    }
    print_row("all faulty hosts", &all);
    unsigned alarms = tallies[SOUND].with_glass[WRONG] + tallies[SOUND].without_glass[WRONG];
    printf("%u sound hosts, each with and without its glass: %u alarms\n", count, alarms);
    return 100 * (uint64_t)all.with_glass[RIGHT] >= 98 * (uint64_t)count && !alarms;
}

int main(int argc, char **argv) {
    if (argc == 4 && strcmp(argv[1], "save") == 0) {
        Plant plant = (Plant)(strtoul(argv[2], NULL, 10) % PLANTS);
        fputs(host_record(strtoull(argv[3], NULL, 10), plant, stdout).glass, stderr);
        return 0;
    }
    if (argc < 2)
        give_up("give the number of hosts");
    snprintf(glass_path, sizeof glass_path, "%s/lcd1621-glass-XXXXXX", temp_folder());
    int file = mkstemp(glass_path);
    if (file < 0)
        give_up("cannot make a temporary file");
    close(file);
    bool passed =
        measure((unsigned)strtoul(argv[1], NULL, 10), argc > 2 ? strtoull(argv[2], NULL, 10) : 1);
    unlink(glass_path);
    return passed ? 0 : 1;
}
