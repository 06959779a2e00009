/* Measures the learner: measure FIRST_SEED COUNT. With a COUNT of 1 it prints what was learned. */
#include "../unit/appliance.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* It fails if anything is wrongly proved, or a share falls under its floor. */
enum { SEEDS_OF_A_PUBLISHED_GLASS = 8, WAYS = 3, HINTS = 3 };

typedef struct {
    const char *name;
    const char *way;
    size_t hints;
    bool heeds_advice; /* each hint is the one that the learner asked for */
    unsigned least_percent;
    unsigned tried, has_digits, reads_right, proved_wrongly, digits, proved;
    double slowest;
} Tally;

static void measure(unsigned seed, const char *glass, Tally tallies[WAYS], bool prints) {
    Appliance *appliance = appliance_make(seed, glass);
    lcd1621_time asked[HINTS];
    for (Tally *tally = tallies; tally < tallies + WAYS; tally++) {
        Learned learned;
        for (size_t h = 1; h < tally->hints && tally->heeds_advice; h++) {
            appliance_learn(appliance, h, asked, &learned);
            asked[h] = learned.has_telling_time ? learned.telling_time : asked[0];
        }
        Marks marks =
            appliance_learn(appliance, tally->hints, tally->heeds_advice ? asked : NULL, &learned);
        if (tally->hints == 0)
            asked[0] =
                learned.has_telling_time ? learned.telling_time : appliance->readings[0].time;
        tally->tried++;
        tally->has_digits += marks.has_digits;
        tally->reads_right += marks.reads_right;
        tally->proved_wrongly += marks.proved_wrongly;
        tally->digits += marks.digits;
        tally->proved += marks.proved;
        tally->slowest = fmax(tally->slowest, marks.cpu_seconds);
        if (!marks.reads_right || marks.proved_wrongly)
            printf("seed %u %s, hints %s: %s%s\n", seed, glass ? glass : "", tally->way,
                   marks.has_digits ? "misread" : "wrong digits",
                   marks.proved_wrongly ? ", and called proved" : "");
        if (prints)
            learned_write(stdout, &learned);
    }
    free(appliance);
}

int main(int count, char **arguments) {
    if (count != 3)
        return 2;
    unsigned first = (unsigned)strtoul(arguments[1], NULL, 10);
    unsigned seeds = (unsigned)strtoul(arguments[2], NULL, 10);
    Tally tallies[] = {{"seeded", "none", .least_percent = 95},
                       {"seeded", "3 at random", HINTS, .least_percent = 97},
                       {"seeded", "3 as asked for", HINTS, true, .least_percent = 100},
                       {"published", "none", .least_percent = 95},
                       {"published", "3 at random", HINTS, .least_percent = 97},
                       {"published", "3 as asked for", HINTS, true, .least_percent = 100}};
    for (unsigned seed = first; seed < first + seeds; seed++)
        measure(seed, NULL, tallies, seeds == 1);
    for (const ShippedGlass *shipped = SHIPPED_GLASSES; shipped->name && seeds > 1; shipped++) {
        for (unsigned i = 0; i < SEEDS_OF_A_PUBLISHED_GLASS; i++)
            measure(first + 2 * i, shipped->name, tallies + WAYS, false);
    }
    bool holds = true;
    puts("glasses    hints           tried  digits right  reads right  wrongly proved  digits "
         "proved  slowest");
    for (const Tally *t = tallies; t < tallies + COUNT_OF(tallies); t++) {
        printf("%-9s  %-14s  %5u  %12u  %11u  %14u  %5u of %4u  %5.2f s\n", t->name, t->way,
               t->tried, t->has_digits, t->reads_right, t->proved_wrongly, t->proved, t->digits,
               t->slowest);
        holds &= t->proved_wrongly == 0 && t->reads_right * 100 >= t->tried * t->least_percent;
    }
    return !holds;
}
