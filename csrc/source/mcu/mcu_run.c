/* The instruction loop. A write to a port reaches the pin as its instruction ends. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

#include <simavr/sim_core.h>

static uint64_t earlier(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

static void exchange(Mcu *mcu, lcd1621_time time) {
    lcd1621_time due = mcu->peer->exchange(mcu->peer->self, mcu, time);
    mcu->peer_due = due > time ? due : time + 1;
}

void mcu_show_outputs(Mcu *mcu, lcd1621_time time) {
    if (mcu_update_outputs(mcu))
        exchange(mcu, time);
}

/* Takes what is due, in order, and notes when the next thing is. */
static void take_events(Mcu *mcu) {
    for (;;) {
        uint64_t peer = mcu_first_cycle_from(mcu, mcu->peer_due);
        uint64_t watchdog = mcu_first_cycle_from(mcu, mcu->watchdog.due);
        uint64_t eeprom = mcu_first_cycle_from(mcu, mcu->eeprom.done);
        mcu->next_event = earlier(earlier(mcu->spi.next_edge, peer), earlier(watchdog, eeprom));
        if (mcu->next_event > mcu->avr->cycle)
            return;
        if (mcu->next_event == mcu->spi.next_edge)
            spi_take_edge(mcu);
        else if (mcu->next_event == peer)
            exchange(mcu, mcu_time_of(mcu, peer));
        else if (mcu->next_event == watchdog)
            watchdog_time_out(mcu);
        else
            eeprom_finish(mcu);
    }
}

static void take_registers(Mcu *mcu) {
    take_events(mcu);
    for (Port *port = mcu->ports; port < mcu->ports + MCU_PORTS; port++) {
        if (port->unit) {
            port->ddr = mcu->avr->data[port->unit->r_ddr];
            port->data = mcu->avr->data[port->unit->r_port];
        }
    }
    spi_after_instruction(mcu);
    usi_after_instruction(mcu);
    mcu_show_outputs(mcu, mcu_now(mcu));
    take_events(mcu);
    mcu->end_cycle = mcu_first_cycle_from(mcu, mcu->end);
    mcu->registers_touched = false;
}

static void tell_of_restart(Mcu *mcu, const char *cause) {
    if (mcu->peer->restart)
        mcu->peer->restart(mcu->peer->self, mcu_now(mcu), cause);
}

static void reset_by_watchdog(Mcu *mcu) {
    avr_t *avr = mcu->avr;
    Failure cause;
    failure_set(&cause, "the MCU's watchdog reset it %s", mcu_place(mcu, avr->pc).text);
    uint8_t earlier_causes = avr->data[mcu->watchdog.unit->wdrf.reg];
    uint64_t cycle = avr->cycle;
    avr_reset(avr);
    avr->cycle = cycle; /* libsimavr 1.8 counts from 0 again */
    mcu->sleep = AWAKE;
    for (Gate *gate = mcu->gates; gate < mcu->gates + mcu->gate_count; gate++)
        gate->stopped = false;
    clock_set_divider(mcu, 1);
    interrupts_reset(mcu);
    spi_reset(&mcu->spi);
    usi_reset(&mcu->usi);
    watchdog_after_reset(mcu, earlier_causes);
    take_registers(mcu);
    exchange(mcu, mcu_now(mcu) + CLOCK_TO_DATA); /* the reset cleared the input registers */
    take_events(mcu);
    tell_of_restart(mcu, cause.text);
}

/* Judged here, since libsimavr only logs these, and in words that change with its version. */
static const char *fault_in(const Mcu *mcu, DataAccess access) {
    if (access.address > mcu->avr->ramend)
        return access.kind == ACCESS_WRITE ? "it wrote outside the RAM" : "it read outside the RAM";
    if (opcode_is_reserved(mcu->opcode) || (mcu->family->is_tiny && opcode_multiplies(mcu->opcode)))
        return "this MCU has no such instruction";
    return NULL;
}

static void after_register_write(Mcu *mcu, unsigned address) {
    if (address == mcu->family->power.address)
        sleep_update_clocks(mcu);
    ports_after_write(mcu, address);
    interrupts_after_write(mcu, address);
    gaps_after_write(mcu, address);
}

static bool is_unit_register(const avr_t *avr, unsigned address) {
    enum { FIRST = 0x20 };
    return address >= FIRST && address <= avr->ioend && (address < R_SPL || address > R_SREG);
}

static void run_instruction(Mcu *mcu) {
    avr_t *avr = mcu->avr;
    mcu->instruction_at = avr->pc;
    mcu->opcode = opcode_at(avr, avr->pc);
    DataAccess access = opcode_access(mcu->opcode, opcode_at(avr, avr->pc + 2), avr->data);
    const char *fault = fault_in(mcu, access);
    if (fault) {
        mcu_crash_at(mcu, avr->pc, fault);
        return;
    }
    avr->pc = avr_run_one(avr);
    if (access.kind == ACCESS_WRITE && is_unit_register(avr, access.address))
        after_register_write(mcu, access.address);
    else if (mcu->opcode == OPCODE_WDR)
        watchdog_feed(mcu);
    else if (avr->state == cpu_Sleeping)
        sleep_begin(mcu);
}

/* Only a push or a call counts, since code that moves SP passes through odd values. */
static bool stack_overflowed(const avr_t *avr, unsigned opcode) {
    unsigned stack_pointer = avr->data[R_SPL] | (unsigned)avr->data[R_SPH] << 8;
    return stack_pointer < avr->ioend && opcode_grows_stack(opcode);
}

static void check_destination(Mcu *mcu) {
    const avr_t *avr = mcu->avr;
    Failure cause;
    if (avr->pc == 0 && mcu->instruction_at != 0) {
        failure_set(&cause,
                    "it jumped to address 0 %s, as an interrupt with no handler or a call through "
                    "a null pointer does",
                    mcu_place(mcu, mcu->instruction_at).text);
        tell_of_restart(mcu, cause.text);
    } else if (opcode_at(avr, avr->pc) == ERASED) {
        failure_set(&cause, "it went on to 0x%04X, where there is no code", avr->pc);
        mcu_crash_at(mcu, mcu->instruction_at, cause.text);
    } else if (stack_overflowed(avr, mcu->opcode)) {
        mcu_crash_at(mcu, mcu->instruction_at, "the stack overflowed the RAM");
    } else if (avr->state == cpu_Crashed) {
        mcu_crash_at(mcu, mcu->instruction_at, "libsimavr stopped it");
    }
}

static void doze(Mcu *mcu) {
    avr_t *avr = mcu->avr;
    const avr_cycle_timer_slot_t *first = avr->cycle_timers.timer;
    uint64_t until =
        earlier(earlier(mcu->next_event, mcu->end_cycle), first ? first->when : NO_CYCLE);
    if (avr->state == cpu_Sleeping && until > avr->cycle)
        avr->cycle = until;
}

static void step(Mcu *mcu) {
    avr_t *avr = mcu->avr;
    bool runs = mcu->sleep == AWAKE;
    if (runs)
        run_instruction(mcu);
    else
        doze(mcu);
    const avr_cycle_timer_slot_t *first = avr->cycle_timers.timer;
    if (first && first->when <= avr->cycle)
        avr_cycle_timer_process(avr);
    if (mcu->registers_touched)
        take_registers(mcu);
    else if (mcu->next_event <= avr->cycle)
        take_events(mcu);
    if (runs)
        check_destination(mcu);
    if (mcu->watchdog.has_bitten)
        reset_by_watchdog(mcu);
    interrupts_serve(mcu);
}

bool mcu_run_until(Mcu *mcu, lcd1621_time time, const McuPeer *peer) {
    mcu->peer = peer;
    mcu->end = time;
    take_registers(mcu);
    while (mcu->avr->cycle < mcu->end_cycle && !mcu->crashed)
        step(mcu);
    return !mcu->crashed;
}

#endif
