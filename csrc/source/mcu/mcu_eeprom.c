/* The EEPROM. libsimavr's is ready again as soon as it is written. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

enum { EERE = 0x01, EEPE = 0x02, EEMPE = 0x04, EERIE = 0x08, EEPM = 0x30 };
enum { ERASE_ONLY = 0x10, WRITE_ONLY = 0x20 };
enum { READ_HALT = 4, WRITE_HALT = 2 }; /* cycles for which the CPU stands */

static uint8_t *addressed_cell(const Mcu *mcu) {
    const avr_eeprom_t *unit = mcu->eeprom.unit;
    const uint8_t *data = mcu->avr->data;
    unsigned address = data[unit->r_eearl] | (unit->r_eearh ? data[unit->r_eearh] * 256U : 0);
    return &unit->eeprom[address % unit->size];
}

static void begin_write(Mcu *mcu, unsigned mode) {
    Eeprom *eeprom = &mcu->eeprom;
    uint8_t *cell = addressed_cell(mcu);
    if (mode != WRITE_ONLY)
        *cell = 0xFF;
    if (mode != ERASE_ONLY)
        *cell &= mcu->avr->data[eeprom->unit->r_eedr];
    lcd1621_time microseconds = mode ? 1800 : 3400;
    eeprom->done = mcu_now(mcu) + (mcu->family->is_old ? 8500 : microseconds) * LCD1621_US;
    eeprom->unlocked_until = 0;
    eeprom->unit->ready.pending = 0;
    mcu->avr->cycle += WRITE_HALT;
    mcu->registers_touched = true;
}

static uint8_t read_control(avr_t *avr, avr_io_addr_t address, void *self) {
    const Eeprom *eeprom = &((const Mcu *)self)->eeprom;
    return (uint8_t)((avr->data[address] & (EERIE | EEPM)) |
                     (eeprom->done != LCD1621_NEVER ? EEPE : 0) |
                     (avr->cycle < eeprom->unlocked_until ? EEMPE : 0));
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    Mcu *mcu = self;
    Eeprom *eeprom = &mcu->eeprom;
    avr->data[address] = value & (mcu->family->is_old ? EERIE : EERIE | EEPM);
    if (eeprom->done != LCD1621_NEVER)
        return;
    uint8_t strobes = value & opcode_written_bits(mcu->opcode);
    if (strobes & EEPE && avr->cycle < eeprom->unlocked_until) {
        begin_write(mcu, avr->data[address] & EEPM);
    } else if (strobes & EERE) {
        avr->data[eeprom->unit->r_eedr] = *addressed_cell(mcu);
        avr->cycle += READ_HALT;
    } else if (strobes & EEMPE) {
        eeprom->unlocked_until = avr->cycle + UNLOCKED_CYCLES;
    }
}

void eeprom_finish(Mcu *mcu) {
    mcu->eeprom.done = LCD1621_NEVER;
}

void eeprom_take_over(Mcu *mcu) {
    eeprom_finish(mcu);
    mcu_take_writes(mcu, mcu->eeprom.unit->r_eecr, write_control);
    mcu_take_reads(mcu, mcu->eeprom.unit->r_eecr, read_control);
}

#endif
