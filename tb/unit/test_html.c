/* What --html writes. tb/web/ drives the page itself. */
#include "output/history/track.h"
#include "report/html/page.h"
#include "support.h"

#include <sys/stat.h>
#include <zlib.h>

static long size_of(const char *name) {
    struct stat status;
    cr_assert_eq(stat(scratch_path(name), &status), 0);
    return status.st_size;
}

static json_t *page_data(const char *name) {
    Ran ran =
        shell("cd \"$SCRATCH\" && sed -n '/id=\"data\">$/{n;s/<.*//p}' %s | base64 -d >z", name);
    assert_status(ran, 0);
    uLongf size = 64 << 20;
    char *text = malloc(size);
    cr_assert_eq(uncompress((Bytef *)text, &size, (const Bytef *)file_text(scratch_path("z")),
                            (uLong)size_of("z")),
                 Z_OK);
    json_t *data = json_loadb(text, size, 0, NULL);
    free(text);
    cr_assert_not_null(data);
    return keep(data);
}

/* Null where nothing is kept. */
static json_t *value_at(json_t *data, const char *track, double seconds) {
    json_t *rows = json_object_get(json_object_get(data, "tracks"), track), *value = NULL;
    json_int_t time = 0;
    for (size_t i = 0; i < json_array_size(rows); i += 2) {
        time += json_integer_value(json_array_get(rows, i));
        if ((double)time <= seconds * 1e12)
            value = json_array_get(rows, i + 1);
    }
    return json_is_null(value) ? NULL : value;
}

static json_t *report_of(json_t *data) {
    return json_object_get(json_object_get(data, "facts"), "report");
}

#define THERMOMETER "run vectors/figures/thermometer.vec --glass six-digit "
#define PAGE " --html \"$SCRATCH/page.html\""

Test(html, the_page_holds_the_report_and_the_run) {
    json_t *printed = json_output(lcd1621(THERMOMETER "--json" PAGE)),
           *data = page_data("page.html");
    const char *key;
    json_t *value;
    json_object_foreach(report_of(data), key, value) {
        cr_assert(json_equal(value, json_object_get(printed, key)), "%s differs", key);
    }
    cr_assert_not_null(json_object_get(report_of(data), "findings"));
    cr_assert_str_eq(json_text_at(value_at(data, "pictures", 0.1), "text"), "23.4°C");
    cr_assert_str_eq(json_text_at(value_at(data, "pictures", 0.4), "text"), "23.5°C");
    cr_assert_str_eq(json_string_value(value_at(data, "ram", 0.4)), json_text_at(printed, "ram"));
    cr_assert_str_eq(json_string_value(json_array_get(value_at(data, "transfers", 0.4), 1)),
                     "write 4: B D");
    cr_assert(json_is_false(json_object_get(data, "is_cut")));

    /* At 1/3 bias and 4 commons, a lit dot has 1/sqrt(3) of VLCD, and a dark one 1/3. */
    cr_assert_eq(json_integer_value(json_array_get(value_at(data, "frames", 0.4), 3)), 5774);
    cr_assert_eq(json_integer_value(json_array_get(value_at(data, "frames", 0.4), 0)), 3333);
}

Test(html, the_real_captures_fit_whole_in_a_megabyte) {
    static const char *const NAMES[] = {"jjrc_power_on.csv", "jjrc_runtime.csv"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        Ran ran = lcd1621("replay %s --glass jjrc-remote" PAGE, shared_capture(NAMES[i]));
        assert_status(ran, 0);
        cr_assert_lt(size_of("page.html"), 1000000);
        cr_assert(json_is_false(json_object_get(page_data("page.html"), "is_cut")));
    }
}

Test(html, a_long_run_is_cut_around_its_findings) {
    Ran half =
        shell("for i in $(seq 1500); do echo 'write 0 1 2 3 4 5 6 7 8 9 A B C D E F 0'; done");
    const char *vector = scratch_file(
        "long.vec",
        text_of("command BIAS 1/3 4COM, SYS EN, LCD ON\n%scommand 0xD0\n%s", half.out, half.out));
    Ran ran = lcd1621("run %s --engine model" PAGE, vector);
    assert_status(ran, 0);
    json_t *data = page_data("page.html");
    double found =
        json_real_value(json_object_get(finding_in(report_of(data), "unknown-command"), "first_s"));
    cr_assert_gt(found, 1);
    cr_assert(json_is_true(json_object_get(data, "is_cut")));
    cr_assert_leq(size_of("page.html"), PAGE_LIMIT);
    for (int near = -1; near <= 1; near++)
        cr_assert_not_null(value_at(data, "bus", found + 0.1 * near));
    cr_assert_not_null(value_at(data, "bus", 0.1));
    cr_assert_not_null(value_at(data, "bus", 2 * found));
    cr_assert_null(value_at(data, "bus", found / 2));

    ran = lcd1621("run %s --engine model --from %dms --to %dms" PAGE, vector, (int)(found * 450),
                  (int)(found * 550));
    assert_status(ran, 0);
    data = page_data("page.html");
    cr_assert_not_null(value_at(data, "bus", found / 2));
    cr_assert_null(value_at(data, "bus", found));
}

Test(html, frames_that_the_model_jumps_over_are_not_drawn_flat) {
    const char *vector =
        scratch_file("day.vec", "command BIAS 1/3 4COM, SYS EN, LCD ON\nwrite 0 F\nwait 24h\n");
    Ran ran = lcd1621("run %s --engine model" PAGE, vector);
    assert_status(ran, 0);
    json_t *data = page_data("page.html");
    cr_assert_not_null(value_at(data, "levels", 0.02));
    cr_assert_null(value_at(data, "levels", 3600));
    cr_assert_not_null(value_at(data, "levels", 86400));
    cr_assert_eq(*json_text_at(value_at(data, "pictures", 3600), "lit"), 'F');
}

static void drop_count_of_recurrence(json_t *object) {
    json_object_del(object, "frames_by_recurrence");
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        drop_count_of_recurrence(json_object_iter_value(at));
}

Test(html, is_the_same_with_and_without_recurrence) {
    static const char *const WINDOWS[] = {"", "--from 100s"};
    const char *vector = scratch_file("v.vec", "command SYS EN, LCD ON, TIMER EN, IRQ EN, F8\n"
                                               "write 0 F\nwait 170s\nwrite 0 1\nwait 70s\n");
    for (size_t i = 0; i < COUNT_OF(WINDOWS); i++) {
        const char *run = text_of("run %s --engine model %s", vector, WINDOWS[i]);
        assert_contains(lcd1621("%s" PAGE, run).out, "Recurrence covered");
        json_t *on = page_data("page.html");
        assert_status(lcd1621("%s --no-recurrence" PAGE, run), 0);
        json_t *off = page_data("page.html");
        drop_count_of_recurrence(on);
        drop_count_of_recurrence(off);
        cr_assert(json_equal(on, off), "the pages differ with '%s'", WINDOWS[i]);
    }
}

Test(html, a_failed_run_leaves_the_old_page_and_names_are_checked) {
    scratch_file("page.html", "old");
    Ran ran = lcd1621("run %s" PAGE, scratch_file("bad.vec", "wait 1ms\nnonsense\n"));
    assert_status(ran, 2);
    ran = lcd1621(THERMOMETER "--from 9s" PAGE);
    assert_status(ran, 2);
    cr_assert_str_eq(file_text(scratch_path("page.html")), "old");
    assert_contains(lcd1621(THERMOMETER "--html \"$SCRATCH/a.svg\"").err,
                    "--html writes HTML only");
    assert_contains(lcd1621(THERMOMETER "--svg \"$SCRATCH/a.html\"").err, "--svg writes SVG only");
}

typedef struct {
    size_t values, holes;
    bool has[1000];
} Seen;

static void see(void *self, lcd1621_time time, const void *value) {
    Seen *seen = self;
    seen->has[time] = value;
    seen->values += value != NULL;
    seen->holes += value == NULL;
}

Test(html, a_cut_spends_its_room_evenly_on_its_anchors) {
    static Track track = {.value_size = 1};
    for (lcd1621_time time = 0; time < 1000; time++)
        track_add(&track, time, "x");
    Cut cut = {0, 999, {0, 500, 505, 999}, 4, .most = 100};
    Seen seen = {0};
    cr_assert(track_visit(&track, &cut, see, &seen));
    cr_assert_eq(seen.values, 100); /* a reach of 23 */
    cr_assert_eq(seen.holes, 2);
    cr_assert(seen.has[23] && seen.has[477] && seen.has[528] && seen.has[976]);

    cut.is_sampled = true;
    seen = (Seen){0};
    cr_assert(track_visit(&track, &cut, see, &seen));
    cr_assert_leq(seen.values, 100);
    cr_assert(seen.has[252] && seen.has[500]);

    cut.most = 1000;
    seen = (Seen){0};
    cr_assert_not(track_visit(&track, &cut, see, &seen));
    cr_assert_eq(seen.values, 1000);
    spool_close(&track.records);
}
