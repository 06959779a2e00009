#include "bench/failed_reset.h"

#include "parts/commands.h"

/* From 0 to `count` - 1, by a 64-bit linear congruence with its high bits folded in. */
static uint8_t draw(uint64_t *state, unsigned count) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint8_t)((*state >> 33 ^ *state >> 50) % count);
}

RandomState random_state(uint32_t seed) {
    /* Each is the first of `count` bytes that lie `step` apart. The source is last, because EXT
     * would ignore SYS DIS. */
    static const struct {
        uint8_t first, count, step;
    } CHOICES[sizeof(RandomState){0}.commands] = {
        {CMD_SYS_DIS, 2, 1},  {CMD_LCD_OFF, 2, 1}, {CMD_BIAS, 12, 1},   {CMD_TONE_OFF, 2, 1},
        {CMD_TONE_4K, 2, 32}, {CMD_WDT_DIS, 3, 1}, {CMD_IRQ_DIS, 2, 8}, {CMD_RATE, 8, 1},
        {CMD_TEST, 2, 3},     {CMD_XTAL, 3, 4},
    };
    RandomState random;
    uint64_t state = seed;
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        random.ram[address] = draw(&state, 16);
    for (unsigned i = 0; i < sizeof random.commands; i++)
        random.commands[i] =
            (uint8_t)(CHOICES[i].first + CHOICES[i].step * draw(&state, CHOICES[i].count));
    return random;
}
