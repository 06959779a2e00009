#include "report/substitute.h"

#include "base/append.h"
#include "base/wrap.h"
#include "lcd1621/private/part_row.h"

#include <string.h>

static const struct {
    const char *key, *words;
} FITS[] = {
    [FIT_DROP_IN] = {"drop-in", "is a drop-in for"},
    [FIT_WITH_CARE] = {"with-care", "may replace"},
    [FIT_UNKNOWN] = {"unknown", "may or may not fit a board for"},
    [FIT_NO_DROP_IN] = {"no-drop-in", "is no drop-in for"},
};

static void print_doubts(const lcd1621_part *part, FILE *out) {
    const PartRow *row = part_row(part);
    if (row->pinout_doubt)
        print_wrapped(out, row->pinout_doubt, fprintf(out, "Assumed of %s: ", part->name), 2);
    if (row->sheet->borrows_dc)
        fprintf(out, "Assumed of %s: it has the figures of its nearest relative.\n", part->name);
}

void substitution_print_text(const Substitution *substitution, FILE *out) {
    const lcd1621_part *old = substitution->old, *new = substitution->new;
    char verdict[500] = "";
    APPEND(verdict, "%s in %s %s %s in %s: %s.", new->name, new->package,
           FITS[substitution->fit].words, old->name, old->package, substitution->reason);
    print_wrapped(out, verdict, 0, 0);
    for (size_t i = 0; i < substitution->count; i++) {
        const Difference *one = &substitution->differences[i];
        if (i == 0 || strcmp(one->group, one[-1].group) != 0)
            fprintf(out, "\n%-34s%-24s%s\n", one->group, old->name, new->name);
        fprintf(out, "  %c %-30s%-24s%s\n", one->fit ? '!' : ' ', one->what, one->old, one->new);
    }
    fputc('\n', out);
    print_wrapped(out,
                  "Only differences are listed, and ! marks those that can break a working design. "
                  "A pair is for 3 V / 5 V. A ladder of 60 kOhm is not stated, but implied by the "
                  "datasheet's example.",
                  0, 0);
    print_doubts(old, out);
    if (new != old)
        print_doubts(new, out);
}

static json_t *name_json(const lcd1621_part *part) {
    return json_pack("{ss ss}", "name", part->name, "package", part->package);
}

json_t *substitution_json(const Substitution *substitution) {
    json_t *list = json_array();
    for (size_t i = 0; i < substitution->count; i++) {
        const Difference *one = &substitution->differences[i];
        json_array_append_new(list, json_pack("{ss ss ss ss sb}", "group", one->group, "what",
                                              one->what, "old", one->old, "new", one->new,
                                              "matters", one->fit != FIT_DROP_IN));
    }
    return json_pack("{so so ss ss so}", "old", name_json(substitution->old), "new",
                     name_json(substitution->new), "fit", FITS[substitution->fit].key, "reason",
                     substitution->reason, "differences", list);
}
