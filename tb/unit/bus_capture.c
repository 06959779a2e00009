#include "bus_capture.h"

#include "support.h"

static void put_row(FILE *out, lcd1621_time time, bool cs, bool wr, bool data) {
    fprintf(out, "%lld.%06lld,%d,%d,%d\n", (long long)(time / LCD1621_S),
            (long long)(time % LCD1621_S / LCD1621_US), data, wr, cs);
}

static lcd1621_time put_write(FILE *out, lcd1621_time time, unsigned address, unsigned nibble) {
    put_row(out, time, 0, 1, 1);
    for (unsigned i = 0; i < 13; i++) {
        bool bit = i < 9 ? (0x140 | address) >> (8 - i) & 1 : nibble >> (i - 9) & 1;
        put_row(out, time += 4 * LCD1621_US, 0, 0, bit);
        put_row(out, time += 4 * LCD1621_US, 0, 1, bit);
    }
    put_row(out, time += 4 * LCD1621_US, 1, 1, 1);
    return time + 4 * LCD1621_US;
}

const char *bus_capture(const char *name, const TimedPicture *pictures, size_t count,
                        lcd1621_time pace, lcd1621_time end) {
    FILE *out = fopen(scratch_path(name), "w");
    cr_assert(out);
    fputs("Time [s],Channel 0,Channel 1,Channel 2\n", out);
    put_row(out, 0, 1, 1, 1);
    uint8_t ram[LCD1621_SEGS] = {0};
    lcd1621_time time = LCD1621_MS;
    for (const TimedPicture *picture = pictures; picture < pictures + count; picture++) {
        time = picture->time > time ? picture->time : time;
        for (unsigned address = 0; address < LCD1621_SEGS; address++) {
            if (ram[address] != picture->lit[address])
                time = put_write(out, time, address, picture->lit[address]) + pace;
        }
        memcpy(ram, picture->lit, sizeof ram);
    }
    put_row(out, end > time ? end : time, 1, 1, 1);
    cr_assert_eq(fclose(out), 0);
    return scratch_path(name);
}

TimedPicture tenths_at(lcd1621_time time, unsigned tenths) {
    static const uint8_t BYTES[] = {0xBE, 0x06, 0x7C, 0x5E, 0xC6, 0xDA, 0xFA, 0x0E, 0xFE, 0xDE};
    TimedPicture picture = {time, {1}};
    for (size_t digit = 0; tenths || digit < 2; digit++, tenths /= 10) {
        picture.lit[2 * digit] |= BYTES[tenths % 10] & 15;
        picture.lit[2 * digit + 1] = BYTES[tenths % 10] >> 4;
    }
    return picture;
}
