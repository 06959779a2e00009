#include "source/mcu/opcode.h"

enum { X = 26, Y = 28, Z = 30, IO_BASE = 0x20, SP = 0x5D };

static unsigned pair_at(const uint8_t *data, unsigned address) {
    return data[address] | (unsigned)data[address + 1] << 8;
}

static DataAccess access_to(unsigned opcode, unsigned address) {
    return (DataAccess){opcode & 0x0200 ? ACCESS_WRITE : ACCESS_READ, (uint16_t)address};
}

/* LDS, STS, PUSH, POP, and LD and ST through a pointer that moves or is X. */
static DataAccess load_or_store(unsigned opcode, unsigned next, const uint8_t *data) {
    static const uint8_t POINTERS[16] = {[1] = Z, Z, [9] = Y, Y, [12] = X, X, X};
    unsigned form = opcode & 0xF;
    if (form == 0)
        return access_to(opcode, next);
    if (form == 0xF)
        return access_to(opcode, pair_at(data, SP) + !(opcode & 0x0200));
    if (!POINTERS[form])
        return (DataAccess){ACCESS_NONE, 0};
    bool decrements_first = (form & 3) == 2;
    return access_to(opcode, pair_at(data, POINTERS[form]) - decrements_first);
}

DataAccess opcode_access(unsigned opcode, unsigned next, const uint8_t *data) {
    if ((opcode & 0xD000) == 0x8000) { /* LDD, STD */
        unsigned offset = (opcode >> 8 & 0x20) | (opcode >> 7 & 0x18) | (opcode & 7);
        return access_to(opcode, pair_at(data, opcode & 8 ? Y : Z) + offset);
    }
    if ((opcode & 0xFC00) == 0x9000)
        return load_or_store(opcode, next, data);
    if ((opcode & 0xF800) == 0xB800) /* OUT */
        return (DataAccess){ACCESS_WRITE,
                            (uint16_t)(IO_BASE + ((opcode >> 5 & 0x30) | (opcode & 0xF)))};
    if ((opcode & 0xFD00) == 0x9800) /* CBI, SBI */
        return (DataAccess){ACCESS_WRITE, (uint16_t)(IO_BASE + (opcode >> 3 & 0x1F))};
    return (DataAccess){ACCESS_NONE, 0};
}

/* 1001 010x xxxx xxxx. Each mask has a bit for every value of the third hex digit that is in use.
 */
static bool is_reserved_single_operand(unsigned opcode) {
    unsigned digit = opcode >> 4 & 0xF;
    switch (opcode & 0xF) {
    case 0x4:
    case 0xB:
        return true;
    case 0x8:
        return opcode & 0x0100 && !(0x7703 >> digit & 1);
    case 0x9:
        return digit > 1;
    default:
        return false;
    }
}

bool opcode_is_reserved(unsigned opcode) {
    switch (opcode & 0xFE00) {
    case 0x0000:
        return opcode != 0 && opcode < 0x0100;
    case 0x9000:
        return 0x0908 >> (opcode & 0xF) & 1;
    case 0x9200:
        return 0x09F8 >> (opcode & 0xF) & 1;
    case 0x9400:
        return is_reserved_single_operand(opcode);
    default:
        return (opcode & 0xF808) == 0xF808;
    }
}
