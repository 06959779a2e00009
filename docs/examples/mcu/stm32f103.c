/* An STM32F103 on its 8 MHz reset clock. /CS, /WR, /RD and DATA are PA4 to PA7. */
#include "board.h"

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define RCC_APB2ENR REGISTER(0x40021018)
#define GPIOA_CRL REGISTER(0x40010800)
#define GPIOA_IDR REGISTER(0x40010808)
#define GPIOA_BSRR REGISTER(0x40010810)
#define SYST_CSR REGISTER(0xE000E010)
#define SYST_RVR REGISTER(0xE000E014)
#define SYST_CVR REGISTER(0xE000E018)

enum { FIRST_PIN = 4, OUTPUT = 0x2, INPUT = 0x4, MHZ = 8 };

static void set_mode(Gpio pin, uint32_t mode) {
    unsigned shift = 4 * (FIRST_PIN + pin);
    GPIOA_CRL = (GPIOA_CRL & ~(0xFU << shift)) | mode << shift;
}

void gpio_write(Gpio pin, bool high) {
    GPIOA_BSRR = 1U << (FIRST_PIN + pin + (high ? 0 : 16));
    set_mode(pin, OUTPUT);
}

bool gpio_read(Gpio pin) {
    set_mode(pin, INPUT);
    return GPIOA_IDR >> (FIRST_PIN + pin) & 1;
}

void delay_us(unsigned us) {
    enum { ENABLE = 1, CPU_CLOCK = 4, COUNTED = 1 << 16 };
    SYST_RVR = MHZ * us;
    SYST_CVR = 0;
    SYST_CSR = ENABLE | CPU_CLOCK;
    while (!(SYST_CSR & COUNTED))
        continue;
    SYST_CSR = 0;
}

void run(void);
void reset(void);

void reset(void) {
    enum { PORT_A_CLOCK = 4 };
    RCC_APB2ENR = PORT_A_CLOCK;
    run();
}

extern uint32_t stack_top;

__attribute__((section(".start"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void);
} VECTORS = {&stack_top, reset};
