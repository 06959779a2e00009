/* What an AVR instruction is, and what it touches, read from its bits. */
#ifndef MCU_OPCODE_H
#define MCU_OPCODE_H

#include <stdbool.h>
#include <stdint.h>

enum { OPCODE_WDR = 0x95A8 };

typedef enum { ACCESS_NONE, ACCESS_READ, ACCESS_WRITE } AccessKind;

typedef struct {
    AccessKind kind;
    uint16_t address; /* in the data space */
} DataAccess;

/* `next` is the word after the opcode, and `data` the data space before the instruction runs.
 * IN, and the stack's use by calls and returns, are left out. */
DataAccess opcode_access(unsigned opcode, unsigned next, const uint8_t *data);

/* On every ATmega and ATtiny. */
bool opcode_is_reserved(unsigned opcode);

static inline bool opcode_multiplies(unsigned opcode) {
    return (opcode & 0xFC00) == 0x9C00 || (opcode & 0xFE00) == 0x0200;
}

static inline bool opcode_is_jump(unsigned opcode) {
    return (opcode & 0xF000) == 0xC000 || (opcode & 0xFE0E) == 0x940C;
}

static inline bool opcode_grows_stack(unsigned opcode) {
    return (opcode & 0xFE0F) == 0x920F || (opcode & 0xF000) == 0xD000 ||
           (opcode & 0xFE0E) == 0x940E || (opcode & 0xFFEF) == 0x9509;
}

/* The bits that the instruction really writes: SBI and CBI leave the others alone. */
static inline uint8_t opcode_written_bits(unsigned opcode) {
    return (opcode & 0xFD00) == 0x9800 ? (uint8_t)(1 << (opcode & 7)) : 0xFF;
}

#endif
