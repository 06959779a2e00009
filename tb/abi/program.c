/* A program of release 0.1.0. It prints its idea of the ABI, and then what a chip and a model make
 * of one transfer. Built with -DTODAY, it takes today's types and must print the same. */
#ifdef TODAY
#include <lcd1621.h>
#include <lcd1621/arduino.h>
#include <lcd1621/model.h>
#else
#include "released_types.h"
#endif

#include "released_functions.h"

#include <stdio.h>
#include <string.h>

#define VALUE(name) printf(#name " = %lld\n", (long long)(name))
#define SIZE(type) printf(#type ": %zu bytes, aligned to %zu\n", sizeof(type), _Alignof(type))
#define FIELD(type, name)                                                                          \
    printf(#type "." #name ": %zu bytes at %zu\n", sizeof(__typeof__(((type *)0)->name)),          \
           offsetof(type, name))

/* The test writes this file from released_types.h. */
static void print_layout(void) {
#ifdef LAYOUT
#include LAYOUT
#endif
}

/* SYS EN and LCD ON; then D, written to address 0. */
static const char *const TRANSFERS[] = {"100000000010000000110", "1010000001011"};

typedef void Drive(void *device, lcd1621_pin pin, lcd1621_level level);

static void send_transfers(Drive *drive, void *device) {
    for (size_t i = 0; i < 2; i++) {
        drive(device, LCD1621_CS, LCD1621_LOW);
        for (const char *bit = TRANSFERS[i]; *bit; bit++) {
            drive(device, LCD1621_WR, LCD1621_LOW);
            drive(device, LCD1621_DATA, *bit == '1' ? LCD1621_HIGH : LCD1621_LOW);
            drive(device, LCD1621_WR, LCD1621_HIGH);
        }
        drive(device, LCD1621_CS, LCD1621_HIGH);
    }
}

/* Far too fast, so that there is a finding. */
static void drive_chip(void *chip, lcd1621_pin pin, lcd1621_level level) {
    lcd1621_wait(chip, 200 * LCD1621_NS);
    lcd1621_set_pin(chip, pin, level);
}

static void drive_model(void *model, lcd1621_pin pin, lcd1621_level level) {
    lcd1621_model_set_pin(model, pin, level);
}

/* The library fills these in, and must not write past them. */
#define GUARD "untouched"
#define GUARDED(type)                                                                              \
    struct {                                                                                       \
        type value;                                                                                \
        char guard[sizeof GUARD];                                                                  \
    }

static void use_chip(void) {
    GUARDED(lcd1621_error) error = {.guard = GUARD};
    bool opened = lcd1621_open(&(lcd1621_desc){.part = "no-such-part"}, &error.value);
    printf("refusal: %d %d %s\n", opened, strstr(error.value.text, "no-such-part") != NULL,
           error.guard);

    lcd1621_desc desc = {.part = "ht1621", .vdd = 5, .vlcd = 3, .glass = "six-digit"};
    lcd1621_chip *chip = lcd1621_open(&desc, NULL);
    send_transfers(drive_chip, chip);
    bool finished = lcd1621_finish(chip, NULL);
    printf("chip: %d %.4s %d %d%d\n", finished, lcd1621_ram(chip),
           lcd1621_get_state(chip)->settings.lcd_on, lcd1621_is_lit(chip, 0, 0),
           lcd1621_is_lit(chip, 1, 0));

    GUARDED(lcd1621_finding) found = {.guard = GUARD};
    for (size_t i = 0; lcd1621_finding_at(chip, i, &found.value); i++)
        if (strcmp(found.value.rule, "wr-pulse") == 0)
            printf("finding: %d %s\n",
                   found.value.count == lcd1621_count_findings(chip, "wr-pulse"), found.guard);
    lcd1621_close(chip);
}

static void use_model(void) {
    const lcd1621_part *part = lcd1621_find_part("tm1621", NULL);
    GUARDED(lcd1621_model) model = {.guard = GUARD};
    lcd1621_model_init(&model.value, &(lcd1621_model_desc){.part = part});
    send_transfers(drive_model, &model.value);
    const lcd1621_state *state = lcd1621_model_state(&model.value);
    printf("model: %s %X %d %s\n", part->name, state->ram[0], state->settings.lcd_on, model.guard);
}

int main(void) {
    print_layout();
    use_chip();
    use_model();
}
