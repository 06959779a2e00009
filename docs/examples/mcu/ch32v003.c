/* A CH32V003 at 24 MHz. /CS, /WR, /RD and DATA are PC1 to PC4. */
#include "board.h"

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define RCC_CFGR0 REGISTER(0x40021004)
#define RCC_APB2PCENR REGISTER(0x40021018)
#define GPIOC_CFGLR REGISTER(0x40011000)
#define GPIOC_INDR REGISTER(0x40011008)
#define GPIOC_BSHR REGISTER(0x40011010)
#define STK_CTLR REGISTER(0xE000F000)
#define STK_CNT REGISTER(0xE000F008)

enum { FIRST_PIN = 1, PUSH_PULL = 0x2, FLOATING = 0x4, MHZ = 24 };

static void configure(Gpio pin, uint32_t mode) {
    uint32_t unit = 1U << 4 * (FIRST_PIN + pin);
    GPIOC_CFGLR = (GPIOC_CFGLR & ~(15 * unit)) | mode * unit;
}

void gpio_write(Gpio pin, bool high) {
    GPIOC_BSHR = (high ? 0x1U : 0x10000U) << (FIRST_PIN + pin);
    configure(pin, PUSH_PULL);
}

bool gpio_read(Gpio pin) {
    configure(pin, FLOATING);
    return GPIOC_INDR >> (FIRST_PIN + pin) & 1;
}

void delay_us(unsigned us) {
    for (uint32_t start = STK_CNT; STK_CNT - start < MHZ * us;)
        continue;
}

void run(void);
void start(void);

void start(void) {
    enum { PORT_C_CLOCK = 0x10, COUNT_CPU_CYCLES = 5 };
    RCC_CFGR0 = 0; /* the clock is divided by 3 at reset */
    RCC_APB2PCENR = PORT_C_CLOCK;
    STK_CTLR = COUNT_CPU_CYCLES;
    run();
}

/* The CPU starts in the copy of flash at address 0, so both addresses are absolute. */
__asm__(".section .start, \"ax\"\n"
        ".global reset\n"
        "reset: lui sp, %hi(stack_top)\n"
        "addi sp, sp, %lo(stack_top)\n"
        "lui t0, %hi(start)\n"
        "jr %lo(start)(t0)\n"
        ".text\n");
