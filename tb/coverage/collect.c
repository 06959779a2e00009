/* collect FIRST_SEED LAST_SEED VECTOR_FOR_EVERY_PART VECTOR...
 *
 * Plays the tests on a core that counts, and prints for report.awk: the RTL's counters after each
 * run, then the bins, then "end". Only runs that pass may count, so it stops at one that fails. */
#include "base/lines.h"
#include "base/temp_file.h"
#include "base/units.h"
#include "bins.h"
#include "rtl_counters.h"
#include "source/vector/traffic.h"
#include "source/vector/vector.h"

static Bins bins;
static Failure failure;

static void on_unmet(void *self, const char *message) {
    *(bool *)self = fail(&failure, "%s", message);
}

static bool play_on(Bench *bench, Vector *vector, const char *name) {
    bool all_met = true;
    if (!bench || !bins_watch(&bins, bench))
        return fail(&failure, "out of room");
    if (!vector_play(vector, bench, on_unmet, &all_met, &failure))
        return false;
    bench_run_frames(bench, 2);
    bench_finish(bench);
    if (bench_totals(bench)->mismatches)
        return fail_at(&failure, name, 0, "%s", bench_totals(bench)->first_mismatch.text);
    rtl_counters_write("/dev/stdout");
    return all_met;
}

static bool play(FILE *stream, const char *name, const BoardChoice *choice) {
    Vector *vector = vector_open(stream, name, choice, &failure);
    if (!vector)
        return false;
    Bench *bench = bench_open(vector_board(vector));
    bool passed = play_on(bench, vector, name);
    bench_close(bench);
    vector_close(vector);
    return passed;
}

static bool play_file(const char *path, const BoardChoice *choice) {
    FILE *stream = input_open(path, &failure);
    if (!stream)
        return false;
    bool passed = play(stream, path, choice);
    fclose(stream);
    return passed;
}

static bool play_on_every_part(const char *path) {
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        BoardChoice choice = {0};
        if (!board_choose(&choice, "chip", part->name, &failure) ||
            !board_choose(&choice, "package", part->package, &failure) || !play_file(path, &choice))
            return false;
    }
    return true;
}

static bool play_seed(uint64_t seed) {
    enum { TRANSFERS = 2000 }; /* as lcd1621 random */
    const BoardChoice any = {0};
    FILE *stream = temp_file_open();
    if (!stream)
        return fail_temporary(&failure);
    bool passed = traffic_write(stream, seed, TRANSFERS, &any, &failure) &&
                  play(stream, "random traffic", &any);
    fclose(stream);
    return passed;
}

static bool play_all(int argc, char **argv) {
    uint64_t seed;
    uint64_t last_seed;
    if (argc < 4)
        return fail(&failure, "give FIRST_SEED LAST_SEED VECTOR_FOR_EVERY_PART VECTOR...");
    bool passed = parse_count(argv[1], UINT32_MAX, &seed, &failure) &&
                  parse_count(argv[2], UINT32_MAX, &last_seed, &failure) &&
                  play_on_every_part(argv[3]);
    for (int i = 4; passed && i < argc; i++)
        passed = play_file(argv[i], &(BoardChoice){0});
    while (passed && seed <= last_seed)
        passed = play_seed(seed++);
    return passed;
}

int main(int argc, char **argv) {
    if (!play_all(argc, argv)) {
        fprintf(stderr, "collect: %s\n", failure.text);
        return 1;
    }
    bins_print(&bins, stdout);
    puts("end");
    return 0;
}
