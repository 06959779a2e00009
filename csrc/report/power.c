/* The supply current, a battery's life, and what a failed reset left. */
#include "base/append.h"
#include "base/units.h"
#include "base/wrap.h"
#include "bench/names.h"
#include "electrical/contrast.h"
#include "report/sections.h"

enum { LABEL_WIDTH = 10 };

static const char *const STATE_KEYS[SUPPLY_STATES] = {"rc", "xtal", "ext", "asleep"};

static double hours_of(const Board *board, double microamperes) {
    return 1000 * board->circuit.battery_mah / microamperes;
}

/* What the datasheet does not give, and the figures rest on. Null past the last. */
static const char *assumption_at(const Run *run, size_t index) {
    const Board *board = bench_board(run->bench);
    const PartSheet *sheet = part_row(board->part)->sheet;
    const struct {
        bool applies;
        const char *text;
    } all[] = {
        {true, "IDD includes the VLCD ladder, is the same under LCD OFF, and has no load"},
        {run->supply.figures.is_interpolated,
         "figures are on a line through those for 3 V and 5 V"},
        {run->supply.figures.lacks_limits, "the most is twice the typical IDD and pull-up current"},
        {sheet->borrows_dc, "the part has the figures of its nearest relative"},
        {board->circuit.has_vr && !sheet->states_ladder,
         "the ladder is the 60k that the datasheet's example implies"},
        {board->circuit.battery_mah > 0, "the battery feeds this chip alone, and does not age"},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].applies && index-- == 0)
            return all[i].text;
    }
    return NULL;
}

/* ---- Text ---- */

static UnitText life_text(double hours) {
    UnitText life = {""};
    double days = hours / 24, years = days / 365.25;
    if (years > 10)
        APPEND(life.text, "over 10 years");
    else if (years >= 1)
        APPEND(life.text, "%.1f years", years);
    else if (days >= 2)
        APPEND(life.text, "%.0f days", days);
    else
        APPEND(life.text, "%.2g hours", hours);
    return life;
}

static void print_row(FILE *out, const char *label, const char *text) {
    print_wrapped(out, text, fprintf(out, "%-*s", LABEL_WIDTH, label), LABEL_WIDTH);
}

static void print_share(FILE *out, const char *what, lcd1621_time span, Current current) {
    fprintf(out, "%*s%-16s for %-9s %9s, at most %s\n", LABEL_WIDTH, "", what, time_text(span).text,
            current_text(current.typical).text, current_text(current.most).text);
}

/* Those that last longer than `least`. */
static void print_shares(const Supply *supply, lcd1621_time least, FILE *out) {
    static const char *const STATES[SUPPLY_STATES] = {"running on RC", "running on XTAL",
                                                      "running on EXT", "asleep"};
    for (unsigned state = 0; state < SUPPLY_STATES; state++) {
        if (supply_time_in(supply, state) > least)
            print_share(out, STATES[state], supply_time_in(supply, state),
                        supply->figures.chip[state]);
    }
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        UnitText what = {""};
        APPEND(what.text, "%s low", pin_name(pin));
        if (supply_time_low(supply, pin) > least)
            print_share(out, what.text, supply_time_low(supply, pin), supply->pull_up[LOAD_LOW]);
    }
    Current high = supply->pull_up[LOAD_HOST_HIGH];
    if (high.typical > 0)
        fprintf(out, "%*s%-30s %9s, at most %s\n", LABEL_WIDTH, "", "each pin at the host's high",
                current_text(high.typical).text, current_text(high.most).text);
}

static void print_battery(const Run *run, FILE *out) {
    const Board *board = bench_board(run->bench);
    Current average = supply_average(&run->supply), final = supply_now(&run->supply);
    char text[600] = "";
    APPEND(text,
           "%g mAh lasts %s (at worst %s) if this run repeats, and %s (%s) if the chip stays "
           "as it ends",
           board->circuit.battery_mah, life_text(hours_of(board, average.typical)).text,
           life_text(hours_of(board, average.most)).text,
           life_text(hours_of(board, final.typical)).text,
           life_text(hours_of(board, final.most)).text);
    print_row(out, "Battery", text);
    *text = '\0';
    for (size_t i = 0; assumption_at(run, i); i++)
        APPEND(text, "%s%s", i ? "; " : "", assumption_at(run, i));
    print_row(out, "Assumed", text);
}

static void print_reset(const Run *run, FILE *out) {
    char text[600] = "", harmless[200] = "";
    bool survives = true;
    for (ChanceSetting setting = 0; setting < CHANCE_SETTINGS; setting++) {
        ChanceStatus status = chance_status(&run->chance, setting);
        survives &= status != CHANCE_MATTERS;
        if (status == CHANCE_HARMLESS)
            APPEND(harmless, "%s%s", *harmless ? ", " : "", chance_words(setting)->name);
    }
    APPEND(text, "failed, from the random state of seed %u. The host %s",
           (unsigned)bench_board(run->bench)->circuit.reset_seed,
           survives ? "sets all that can show" : "leaves some of it: see left-to-chance");
    if (*harmless)
        APPEND(text, ". Not set, and harmless here: %s", harmless);
    print_row(out, "Reset", text);
}

static void print_text(const Run *run, FILE *out) {
    const Circuit *circuit = &bench_board(run->bench)->circuit;
    const DcFigures *figures = &run->supply.figures;
    Current average = supply_average(&run->supply), final = supply_now(&run->supply);
    const char *mark = figures->lacks_limits ? ", assumed" : "";
    char text[300] = "";
    APPEND(text, "typically %s on average (at most %s%s), %s at the end%s",
           current_text(average.typical).text, current_text(average.most).text, mark,
           current_text(final.typical).text,
           figures->is_interpolated ? "; interpolated between 3 V and 5 V" : "");
    fputc('\n', out);
    print_row(out, "Supply", text);
    print_shares(&run->supply, circuit->battery_mah > 0 ? 0 : bench_now(run->bench) / 20, out);
    if (circuit->battery_mah > 0)
        print_battery(run, out);
    if (circuit->reset_fails)
        print_reset(run, out);
}

/* ---- JSON ---- */

static json_t *states_json(const Supply *supply) {
    json_t *states = json_object();
    for (unsigned state = 0; state < SUPPLY_STATES; state++) {
        Current current = supply->figures.chip[state];
        if (supply_time_in(supply, state))
            json_object_set_new(states, STATE_KEYS[state],
                                json_pack("{sf sf sf}", "time_s",
                                          seconds_of(supply_time_in(supply, state)), "ua",
                                          current.typical, "max_ua", current.most));
    }
    return states;
}

static json_t *pull_ups_json(const Supply *supply) {
    static const char *const KEYS[LCD1621_INPUTS] = {"cs", "wr", "rd", "data"};
    json_t *pins = json_object();
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        json_object_set_new(pins, KEYS[pin],
                            json_pack("{sf sf}", "low_s", seconds_of(supply_time_low(supply, pin)),
                                      "average_ua", supply_pin_average(supply, pin).typical));
    return pins;
}

static json_t *glass_json(const Board *board, const lcd1621_settings *settings) {
    Contrast contrast = contrast_of(board, settings);
    bool has_cure = contrast.glass_volts <= board->vdd;
    return json_pack("{sf sf sf so}", "volts", contrast.glass_volts, "lit_darkness",
                     contrast_darkness(&contrast, contrast.lit_rms), "unlit_darkness",
                     contrast_darkness(&contrast, contrast.unlit_rms), "best_vr_ohms",
                     has_cure ? json_real(resistor_for(board, settings, contrast.glass_volts))
                              : json_null());
}

static json_t *reset_json(const Run *run) {
    json_t *lists[] = {[CHANCE_HARMLESS] = json_array(), [CHANCE_MATTERS] = json_array()};
    for (ChanceSetting setting = 0; setting < CHANCE_SETTINGS; setting++) {
        ChanceStatus status = chance_status(&run->chance, setting);
        if (status != CHANCE_CERTAIN)
            json_array_append_new(lists[status], json_string(chance_words(setting)->key));
    }
    return json_pack("{sI so so}", "seed", (json_int_t)bench_board(run->bench)->circuit.reset_seed,
                     "left_to_chance", lists[CHANCE_MATTERS], "harmless", lists[CHANCE_HARMLESS]);
}

static void add_json(const Run *run, json_t *report) {
    const Board *board = bench_board(run->bench);
    const lcd1621_settings *settings = &bench_state(run->bench)->settings;
    Current average = supply_average(&run->supply), final = supply_now(&run->supply);
    json_t *assumptions = json_array();
    for (size_t i = 0; assumption_at(run, i); i++)
        json_array_append_new(assumptions, json_string(assumption_at(run, i)));
    json_t *power = json_pack("{sf sf sf sf sf sf so so so}", "vdd", board->vdd, "vlcd",
                              board_vlcd(board, settings), "average_ua", average.typical,
                              "average_max_ua", average.most, "final_ua", final.typical,
                              "final_max_ua", final.most, "states", states_json(&run->supply),
                              "pull_ups", pull_ups_json(&run->supply), "assumptions", assumptions);
    if (board->circuit.battery_mah > 0)
        json_object_set_new(power, "battery",
                            json_pack("{sf sf sf sf}", "mah", board->circuit.battery_mah, "hours",
                                      hours_of(board, average.typical), "least_hours",
                                      hours_of(board, average.most), "final_hours",
                                      hours_of(board, final.typical)));
    if (board->circuit.glass_volts > 0)
        json_object_set_new(power, "glass", glass_json(board, settings));
    json_object_set_new(report, "power", power);
    if (board->circuit.reset_fails)
        json_object_set_new(report, "failed_reset", reset_json(run));
}

const ReportSection POWER_SECTION = {.text = print_text, .json = add_json};
