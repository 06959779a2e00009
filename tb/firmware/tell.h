/* For programs that measure something, on any AVR. */
#ifndef TB_FIRMWARE_TELL_H
#define TB_FIRMWARE_TELL_H

#include "bus.h"

#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/power.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/delay.h>

#ifdef TIM0_OVF_vect
#define TIMER0_OVERFLOW TIM0_OVF_vect
#else
#define TIMER0_OVERFLOW TIMER0_OVF_vect
#endif

#ifdef WDTCSR
#define WATCHDOG WDTCSR
#else
#define WATCHDOG WDTCR
#endif

#ifdef EICRA
#define INT_SENSE EICRA
#define INT_MASK EIMSK
#else
#define INT_SENSE MCUCR
#define INT_MASK GICR
#endif

/* Leaves the number in the chip's first four addresses. */
static inline void tell(unsigned number) {
    write_byte(0, (uint8_t)(number >> 8));
    write_byte(2, (uint8_t)number);
}

static inline void start_timer0(void) {
#if defined TCCR0B
    TCCR0B = 2;
#elif defined TCCR0A
    TCCR0A = 2;
#else
    TCCR0 = 2;
#endif
#ifdef TIMSK0
    TIMSK0 = _BV(TOIE0);
#else
    TIMSK = _BV(TOIE0);
#endif
}

#endif
