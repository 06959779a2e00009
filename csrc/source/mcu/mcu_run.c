/* The instruction loop. A write to a port reaches the pin as its instruction ends. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

enum { MILLION = 1000000 };

/* In two steps, so that no product overflows. */
lcd1621_time mcu_time_of(const Mcu *mcu, uint64_t cycle) {
    uint64_t hz = mcu->avr->frequency;
    uint64_t scaled = cycle % hz * MILLION;
    uint64_t microseconds = cycle / hz * MILLION + scaled / hz;
    return (lcd1621_time)(microseconds * MILLION + scaled % hz * MILLION / hz);
}

static uint64_t first_cycle_from(const Mcu *mcu, lcd1621_time time) {
    if (time > LCD1621_TIME_LIMIT)
        return NO_CYCLE;
    uint64_t cycle = (uint64_t)((double)time / (double)LCD1621_S * mcu->avr->frequency);
    while (mcu_time_of(mcu, cycle) < time)
        cycle++;
    return cycle;
}

lcd1621_time mcu_now(const Mcu *mcu) {
    return mcu_time_of(mcu, mcu->avr->cycle);
}

static uint64_t earlier(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

void mcu_exchange(Mcu *mcu, lcd1621_time time) {
    lcd1621_time due = mcu->peer->exchange(mcu->peer->self, mcu, time);
    mcu->peer_due = first_cycle_from(mcu, due > time ? due : time + 1);
}

static uint64_t next_event(const Mcu *mcu) {
    uint64_t next = earlier(mcu->spi.next_edge, mcu->peer_due);
    return mcu->end > mcu->avr->cycle ? earlier(next, mcu->end) : next;
}

/* A timer of libsimavr's, because those also end a sleep, and run before interrupts are served. */
static avr_cycle_count_t take_events(avr_t *avr, avr_cycle_count_t when, void *self) {
    (void)when;
    Mcu *mcu = self;
    while (earlier(mcu->spi.next_edge, mcu->peer_due) <= avr->cycle) {
        if (mcu->spi.next_edge <= mcu->peer_due)
            spi_take_edge(mcu);
        else
            mcu_exchange(mcu, mcu_time_of(mcu, mcu->peer_due));
    }
    uint64_t next = next_event(mcu);
    return next == NO_CYCLE ? 0 : next;
}

static void schedule_events(Mcu *mcu) {
    uint64_t next = take_events(mcu->avr, 0, mcu);
    if (next)
        avr_cycle_timer_register(mcu->avr, next - mcu->avr->cycle, take_events, mcu);
}

static void take_registers(Mcu *mcu) {
    mcu->registers_touched = false;
    take_events(mcu->avr, 0, mcu);
    for (Port *port = mcu->ports; port < mcu->ports + MCU_PORTS; port++) {
        if (port->unit) {
            port->ddr = mcu->avr->data[port->unit->r_ddr];
            port->data = mcu->avr->data[port->unit->r_port];
        }
    }
    spi_after_instruction(mcu);
    if (mcu_update_outputs(mcu))
        mcu_exchange(mcu, mcu_now(mcu));
    schedule_events(mcu);
}

static void restart(Mcu *mcu, uint32_t from) {
    Failure cause;
    if (mcu->was_reset) {
        failure_set(&cause, "the MCU's watchdog reset it %s", mcu_place(mcu, from).text);
        mcu->was_reset = false;
        mcu_relax_level_interrupts(mcu);
        spi_reset(&mcu->spi);
        mcu->peer_due = mcu->avr->cycle;
        take_registers(mcu);
    } else {
        failure_set(&cause,
                    "it jumped to address 0 %s, as an interrupt with no handler or a call through "
                    "a null pointer does",
                    mcu_place(mcu, from).text);
    }
    if (mcu->peer->restart)
        mcu->peer->restart(mcu->peer->self, mcu_now(mcu), cause.text);
}

/* Only a push or a call counts, since code that moves SP passes through odd values. */
static bool stack_overflowed(const avr_t *avr, unsigned opcode) {
    unsigned stack_pointer = avr->data[R_SPL] | (unsigned)avr->data[R_SPH] << 8;
    return stack_pointer < avr->ioend &&
           ((opcode & 0xFE0F) == 0x920F || (opcode & 0xF000) == 0xD000 ||
            (opcode & 0xFE0E) == 0x940E || (opcode & 0xFFEF) == 0x9509);
}

static void step(Mcu *mcu) {
    avr_t *avr = mcu->avr;
    uint32_t address = avr->pc;
    unsigned opcode = opcode_at(avr, address);
    avr_run(avr);
    if (avr->state == cpu_Done) { /* asleep with interrupts off, but timers still run */
        avr->state = cpu_Sleeping;
        avr->cycle += avr_cycle_timer_process(avr);
    }
    if (mcu->was_reset || (avr->pc == 0 && address != 0))
        restart(mcu, address);
    if (mcu->registers_touched)
        take_registers(mcu);
    if (opcode_at(avr, avr->pc) == ERASED) {
        Failure cause;
        failure_set(&cause, "it went on to 0x%04X, where there is no code", avr->pc);
        mcu_crash_at(mcu, address, cause.text);
    } else if (stack_overflowed(avr, opcode)) {
        mcu_crash_at(mcu, address, "the stack overflowed the RAM");
    } else if (avr->state == cpu_Crashed) {
        mcu_crash_at(mcu, address, "libsimavr stopped it");
    }
}

bool mcu_run_until(Mcu *mcu, lcd1621_time time, const McuPeer *peer) {
    mcu->peer = peer;
    mcu->end = first_cycle_from(mcu, time);
    schedule_events(mcu);
    while (mcu->avr->cycle < mcu->end && !mcu->crashed)
        step(mcu);
    return !mcu->crashed;
}

#endif
