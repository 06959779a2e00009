/* A chip's pins and time. */
#include "api/chip.h"

void lcd1621_set_pin(lcd1621_chip *chip, lcd1621_pin pin, lcd1621_level level) {
    if ((unsigned)pin < LCD1621_INPUTS)
        bench_set_pin(chip->bench, pin, (unsigned)level > LCD1621_RELEASED ? LCD1621_HIGH : level);
}

bool lcd1621_read_data(const lcd1621_chip *chip) {
    return bench_read_data(chip->bench);
}

bool lcd1621_read_irq(const lcd1621_chip *chip) {
    return !bench_state(chip->bench)->irq_low;
}

void lcd1621_wait(lcd1621_chip *chip, lcd1621_time span) {
    if (span > 0)
        bench_wait(chip->bench, span < LCD1621_TIME_LIMIT ? span : LCD1621_TIME_LIMIT);
}

void lcd1621_wait_frames(lcd1621_chip *chip, unsigned count) {
    bench_run_frames(chip->bench, count);
}

lcd1621_time lcd1621_now(const lcd1621_chip *chip) {
    return bench_now(chip->bench);
}
