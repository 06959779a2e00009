/* A chip's pins and time. */
#include "api/chip.h"

static lcd1621_level level_from(lcd1621_level given) {
    return (unsigned)given > LCD1621_RELEASED ? LCD1621_HIGH : given;
}

void lcd1621_set_pin(lcd1621_chip *chip, lcd1621_pin pin, lcd1621_level level) {
    if (chip && (unsigned)pin < LCD1621_INPUTS)
        bench_set_pin(chip->bench, pin, level_from(level));
}

void lcd1621_set_pins(lcd1621_chip *chip, lcd1621_level cs, lcd1621_level wr, lcd1621_level rd,
                      lcd1621_level data) {
    lcd1621_level levels[] = {[LCD1621_CS] = level_from(cs),
                              [LCD1621_WR] = level_from(wr),
                              [LCD1621_RD] = level_from(rd),
                              [LCD1621_DATA] = level_from(data)};
    if (chip)
        bench_set_pins(chip->bench, levels);
}

void lcd1621_set_time_basis(lcd1621_chip *chip, const char *basis) {
    if (chip)
        run_set_time_basis(chip->run, basis);
}

bool lcd1621_read_data(const lcd1621_chip *chip) {
    return !chip || bench_read_data(chip->bench);
}

bool lcd1621_read_irq(const lcd1621_chip *chip) {
    return !chip || !bench_state(chip->bench)->irq_low;
}

void lcd1621_wait(lcd1621_chip *chip, lcd1621_time span) {
    if (chip && span > 0)
        bench_wait(chip->bench, span < LCD1621_TIME_LIMIT ? span : LCD1621_TIME_LIMIT);
}

void lcd1621_wait_frames(lcd1621_chip *chip, unsigned count) {
    if (chip)
        bench_run_frames(chip->bench, count);
}

lcd1621_time lcd1621_now(const lcd1621_chip *chip) {
    return chip ? bench_now(chip->bench) : 0;
}
