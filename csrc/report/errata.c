#include "report/errata.h"

#include "base/append.h"
#include "base/wrap.h"

typedef struct {
    const lcd1621_part *parts[32];
    size_t part_count, rows;
} Reach;

static Reach reach_of(const Erratum *erratum, const Trial *trials, size_t count, bool only_shown) {
    Reach reach = {0};
    for (const Trial *trial = trials; trial < trials + count; trial++) {
        bool shows = erratum_of(trial) == erratum;
        reach.rows += shows;
        bool is_new = !reach.part_count || reach.parts[reach.part_count - 1] != trial->part;
        if (is_new && reach.part_count < COUNT_OF(reach.parts) &&
            (only_shown ? shows : erratum_concerns(erratum, trial->part)))
            reach.parts[reach.part_count++] = trial->part;
    }
    return reach;
}

static void print_erratum(const Erratum *erratum, const Reach *reach, bool names_parts, FILE *out) {
    char text[600] = "";
    APPEND(text, "%s", erratum->text);
    for (size_t i = 0; names_parts && i < reach->part_count; i++)
        APPEND(text, "%s%s%s", i ? ", " : " (", reach->parts[i]->name,
               i + 1 == reach->part_count ? ")" : "");
    int column = fprintf(out, "  %-19s", erratum->id);
    print_wrapped(out, text, column, column);
}

void errata_print(const Trial *trials, size_t count, bool only_shown, FILE *out) {
    static const char *const HEADINGS[ERRATUM_KINDS] = {"Errors", "Nominal figures", "Ambiguities",
                                                        "Misprints: errors whose meaning is plain",
                                                        "Traps: no errata, but easy to get wrong"};
    bool has_several_parts = count && trials->part != trials[count - 1].part;
    for (ErratumKind kind = 0; kind < ERRATUM_KINDS; kind++) {
        size_t printed = 0;
        const Erratum *erratum;
        for (size_t i = 0; (erratum = erratum_at(i)); i++) {
            Reach reach = reach_of(erratum, trials, count, only_shown);
            if (erratum->kind != kind || !reach.part_count)
                continue;
            if (printed++ == 0)
                fprintf(out, "%s\n", HEADINGS[kind]);
            print_erratum(erratum, &reach, has_several_parts, out);
        }
        if (printed)
            fputc('\n', out);
    }
}

void errata_add_json(const Trial *trials, size_t count, bool only_shown, json_t *report) {
    json_t *errata = json_array(), *traps = json_array();
    const Erratum *erratum;
    for (size_t i = 0; (erratum = erratum_at(i)); i++) {
        Reach reach = reach_of(erratum, trials, count, only_shown);
        if (!reach.part_count)
            continue;
        json_t *chips = json_array();
        for (size_t part = 0; part < reach.part_count; part++)
            json_array_append_new(chips, json_string(reach.parts[part]->name));
        json_array_append_new(erratum->kind == ERRATUM_TRAP ? traps : errata,
                              json_pack("{ss ss so ss sI}", "id", erratum->id, "class",
                                        erratum_class(erratum), "chips", chips, "text",
                                        erratum->text, "rows", (json_int_t)reach.rows));
    }
    json_object_set_new(report, "errata", errata);
    json_object_set_new(report, "traps", traps);
}
