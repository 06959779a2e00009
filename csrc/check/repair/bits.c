#include "check/repair/bits.h"

#include <string.h>

unsigned bits_field(const Bits *bits, size_t at, unsigned width) {
    unsigned value = 0;
    for (size_t i = at; i < at + width; i++)
        value = value << 1 | (i < bits->facts.count ? bits->bit[i] & 1U : 0);
    return value;
}

void bits_replace(Bits *bits, size_t at, size_t removed, unsigned value, unsigned width) {
    size_t count = bits->facts.count;
    if (at + removed > count || count - removed + width > sizeof bits->bit)
        return;
    memmove(bits->bit + at + width, bits->bit + at + removed, count - at - removed);
    for (unsigned i = 0; i < width; i++)
        bits->bit[at + i] = value >> (width - 1 - i) & 1;
    bits->facts.count = (uint16_t)(count - removed + width);
}

void bits_reverse(Bits *bits, size_t at, size_t width) {
    for (size_t i = 0; at + width <= bits->facts.count && i < width / 2; i++) {
        uint8_t first = bits->bit[at + i];
        bits->bit[at + i] = bits->bit[at + width - 1 - i];
        bits->bit[at + width - 1 - i] = first;
    }
}

bool bits_are_filler(const Bits *bits, size_t at, unsigned width) {
    unsigned value = bits_field(bits, at, width);
    return value == 0 || value == (1U << width) - 1;
}

size_t bits_left_over(const Bits *bits) {
    size_t count = bits->facts.count;
    if (bits_mode(bits) == MODE_COMMAND)
        return (count - MODE_BITS) % COMMAND_BITS;
    if (count < HEAD_BITS)
        return count;
    return bits_mode(bits) == MODE_WRITE ? (count - HEAD_BITS) % NIBBLE_BITS : 0;
}

void bit_list_add(BitList *list, const Bits *bits) {
    size_t start = 0;
    for (size_t end = 1; end <= bits->facts.count; end++) {
        bool is_last = end == bits->facts.count;
        if (!is_last && !(bits->bit[end] & BEGINS_TRANSFER))
            continue;
        if (list->count == BIT_LIST_TRANSFERS || list->used + end - start > BIT_LIST_BITS)
            return;
        BitsFacts facts = bits->facts;
        facts.count = (uint16_t)(end - start);
        facts.is_cut &= is_last;
        list->transfers[list->count].facts = facts;
        list->transfers[list->count++].at = (uint16_t)list->used;
        for (; start < end; start++)
            list->bit[list->used++] = bits->bit[start] & 1;
    }
}

void bit_list_get(const BitList *list, size_t index, Bits *bits) {
    bits->facts = list->transfers[index].facts;
    memcpy(bits->bit, list->bit + list->transfers[index].at, bits->facts.count);
}
