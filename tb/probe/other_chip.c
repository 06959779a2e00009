/* A 1621 that breaks one assumption, in a way that its datasheet would allow. `breaks(n)` marks
 * each place where it differs. With none broken, the probe must find what it finds on ours. */
#include "socket.h"

#include <string.h>

static struct {
    ChipChoice choice;
    lcd1621_time now;
    uint64_t rc_ticks;
    bool high[LCD1621_INPUTS];

    bool sys_en, lcd_on, on_ext, tone_on, tone_2k, irq_en, in_test, flag;
    lcd1621_timer timer;
    unsigned bias, commons, rate;
    uint8_t ram[LCD1621_SEGS], shown;
    unsigned ticks, scan_ticks, half_slot, pulses;

    unsigned bits, shift, mode, address, reads;
    lcd1621_level data;
} chip;

static bool breaks(unsigned assumption) {
    return chip.choice.other_way == assumption;
}

static bool has(unsigned pin) {
    return chip.choice.part->pins & pin;
}

static void power_on(const ChipChoice *choice) {
    memset(&chip, 0, sizeof chip);
    chip.choice = *choice;
    memset(chip.high, true, sizeof chip.high);
    chip.data = LCD1621_RELEASED;
    chip.rate = 7;
    for (unsigned address = 0; address < LCD1621_SEGS && breaks(2); address++)
        chip.ram[address] = (uint8_t)(address * 7 % 16);
    chip.timer = breaks(8) ? LCD1621_WDT_MODE : LCD1621_TIMER_OFF;
    chip.bias = breaks(10) ? 2 : 3;
    chip.commons = 4;
    chip.tone_2k = breaks(11);
}

/* ---- Time ---- */

static bool is_running(void) {
    return chip.sys_en || (chip.on_ext && !breaks(25));
}

static void tick(void) {
    chip.ticks++;
    if (++chip.scan_ticks == (breaks(1) ? 1000 : chip.choice.part->slot_ticks) / 2) {
        chip.scan_ticks = 0;
        chip.half_slot++;
        if (chip.half_slot % 2 == 0)
            chip.shown = chip.ram[WIRED_ADDRESS];
        if (chip.half_slot % 2 == 0 && chip.half_slot >= 2 * chip.commons)
            chip.half_slot = 0;
    }
    if (chip.timer == LCD1621_TIMER_OFF || chip.ticks % (1024U >> chip.rate))
        return;
    chip.pulses = (chip.pulses + 1) % 1024;
    if (chip.pulses == 0 && (chip.timer == LCD1621_WDT_MODE || breaks(26)))
        chip.flag = true;
}

static uint64_t rc_halves(void) {
    return (uint64_t)((double)chip.now * 2e-12 * chip.choice.rc_hz);
}

static void run_until(lcd1621_time time) {
    chip.now = time;
    for (uint64_t due = rc_halves() / 2; chip.rc_ticks < due; chip.rc_ticks++) {
        if (is_running() && !chip.on_ext)
            tick();
    }
}

static void osci_rises(void) {
    if (is_running() && chip.on_ext)
        tick();
}

/* ---- Commands ---- */

static void obey_low_command(unsigned byte) {
    if (byte == 0x00 && !chip.on_ext) {
        chip.sys_en = false;
        chip.lcd_on &= breaks(6);
    } else if (byte == 0x01) {
        if (!chip.sys_en && breaks(12))
            chip.scan_ticks = chip.half_slot = 0;
        chip.sys_en = true;
    } else if (byte == 0x02 || byte == 0x03) {
        chip.lcd_on = byte & 1;
    } else if (byte == 0x05 || (byte == 0x04 && (chip.timer == LCD1621_TIMER_MODE || breaks(7)))) {
        chip.timer = LCD1621_TIMER_OFF;
    } else if (byte == 0x06 || byte == 0x07) {
        chip.timer = byte & 1 ? LCD1621_WDT_MODE : LCD1621_TIMER_MODE;
    } else if (byte == 0x08 || byte == 0x09) {
        chip.tone_on = byte & 1;
    } else if (byte >= 0x0C) {
        chip.pulses = byte & 2 ? 0 : chip.pulses / 256 * 256;
        chip.flag &= !(byte & 2);
    }
}

static void obey(unsigned byte) {
    if (byte == 0xE0 || byte == 0xE3)
        chip.in_test = byte == 0xE0;
    if (chip.in_test && breaks(24))
        return;
    if (byte < 0x10) {
        obey_low_command(byte);
    } else if (byte >> 3 == 3) {
        chip.on_ext = byte & 4 && has(LCD1621_HAS_OSCI);
    } else if (byte >> 4 == 2) {
        unsigned duty = byte >> 2 & 3;
        chip.commons = duty < 3 ? duty + 2 : breaks(9) ? 3 : 4;
        chip.bias = 2 + (byte & 1);
    } else if (byte >> 6 == 1) {
        chip.tone_2k = byte & 0x20;
    } else if (byte >> 5 == 4) {
        chip.irq_en = byte & 8;
        chip.flag &= chip.irq_en || !breaks(18);
    } else if (byte >> 5 == 5) {
        chip.rate = byte & 7;
    }
}

/* ---- The serial interface ---- */

/* Null past the RAM. */
static uint8_t *cell_at(unsigned address) {
    address %= breaks(5) ? LCD1621_SEGS : 2 * LCD1621_SEGS;
    return address < LCD1621_SEGS ? &chip.ram[address] : NULL;
}

static void take_bit(bool bit) {
    chip.shift = chip.shift << 1 | bit;
    if (++chip.bits == 3) {
        chip.mode = chip.shift & 7;
        if (breaks(20) && (chip.mode < 4 || chip.mode == 7))
            chip.bits = 0;
    } else if (chip.bits > 3 && chip.mode == 4) {
        if (breaks(3) ? chip.bits % 9 == 3 : chip.bits % 9 == 2)
            obey(chip.shift >> breaks(3) & 0xFF);
    } else if (chip.bits == 9) {
        chip.address = chip.shift & 63;
    } else if (chip.bits > 9 && chip.mode == 5 && chip.bits % 4 == 1) {
        uint8_t *cell = cell_at(chip.address++);
        unsigned last = chip.shift;
        if (cell)
            *cell =
                (uint8_t)((last & 1) << 3 | (last & 2) << 1 | (last & 4) >> 1 | (last & 8) >> 3);
    }
}

static void give_bit(void) {
    if (chip.bits < 9 || (chip.mode != 5 && chip.mode != 6) || !has(LCD1621_HAS_RD))
        return;
    const uint8_t *cell = cell_at(chip.address + (chip.mode == 6 ? chip.reads / 4 : 0));
    chip.data = cell && *cell >> chip.reads % 4 & 1 ? LCD1621_HIGH : LCD1621_LOW;
    chip.reads++;
}

static void set_pins(const lcd1621_level levels[LCD1621_INPUTS]) {
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        bool high = levels[pin] != LCD1621_LOW;
        if (high == chip.high[pin])
            continue;
        chip.high[pin] = high;
        if (pin == LCD1621_CS || pin == LCD1621_WR || (pin == LCD1621_RD && breaks(4)))
            chip.data = LCD1621_RELEASED;
        if (chip.high[LCD1621_CS])
            chip.bits = chip.reads = 0;
        else if (pin == LCD1621_WR && high)
            take_bit(chip.high[LCD1621_DATA]);
        else if (pin == LCD1621_RD && !high)
            give_bit();
    }
}

/* ---- Outputs ---- */

static void drive_glass(ChipOutputs *seen) {
    double third = breaks(23) ? 0.25 : 1.0 / 3;
    double resting = chip.bias == 3 ? 1 - third : 0.5;
    double off = chip.bias == 3 ? third : breaks(13) ? 0.5 : 0;
    unsigned selected = chip.half_slot / 2 < chip.commons ? 1U << chip.half_slot / 2 : 0;
    bool second = chip.half_slot % 2;
    for (unsigned com = 0; com < LCD1621_COMS; com++) {
        double level = selected >> com & 1 ? 0 : resting;
        seen->com[com] = com >= chip.commons && breaks(14) ? 0.5 : second ? 1 - level : level;
    }
    double level = (breaks(15) ? chip.shown : chip.ram[WIRED_ADDRESS]) & selected ? 1 : off;
    seen->seg = second ? 1 - level : level;
}

static ChipOutputs outputs(void) {
    double idle = breaks(16);
    ChipOutputs seen = {chip.data, .com = {idle, idle, idle, idle}, .seg = idle};
    if (chip.lcd_on && is_running())
        drive_glass(&seen);
    if (has(LCD1621_HAS_RC_OUT))
        seen.bz = is_running() && rc_halves() % 2;
    else if (has(LCD1621_HAS_BZ))
        seen.bz = chip.tone_on && is_running() && chip.ticks >> (5 + chip.tone_2k) & 1;
    if (chip.timer == LCD1621_TIMER_MODE)
        seen.irq_low = (chip.pulses % 256 >= 128) != breaks(17);
    else
        seen.irq_low = chip.timer == LCD1621_WDT_MODE && chip.flag;
    seen.irq_low &= chip.irq_en && has(LCD1621_HAS_IRQ);
    return seen;
}

static uint64_t faults(void) {
    return 0;
}

const Socket OTHER_CHIP = {power_on, run_until, set_pins, osci_rises, outputs, faults};
