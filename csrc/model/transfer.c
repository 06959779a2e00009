/* The serial interface. A transfer is one string of bits: the place of a field in it says what the
 * field is, and which address it belongs to. */
#include "golden.h"

enum {
    MODE_BITS = 3,
    ADDRESS_BITS = 6,
    HEADER_BITS = MODE_BITS + ADDRESS_BITS,
    BYTE_BITS = 8,
    COMMAND_BITS = BYTE_BITS + 1,
    NIBBLE_BITS = 4,
    ADDRESSES = 1 << ADDRESS_BITS,
};

enum { MODE_COMMAND = 4, MODE_WRITE = 5, MODE_READ = 6 };

#define NO_MORE_FIELDS UINT64_MAX

static unsigned last_bits(const lcd1621_model *model, unsigned count) {
    return model->transfer.tail & ((1U << count) - 1);
}

static void expect_field(lcd1621_model *model, lcd1621_serial serial, uint64_t end) {
    model->state.serial = (uint8_t)serial;
    model->transfer.field_end = end;
}

static unsigned address_of_nibble(const lcd1621_model *model, uint64_t index) {
    return (unsigned)((model->transfer.start + index) % ADDRESSES);
}

static uint64_t nibbles_written(const lcd1621_model *model) {
    return (model->transfer.bits - HEADER_BITS) / NIBBLE_BITS;
}

static bool is_stored(const lcd1621_model *model, unsigned address) {
    return address < LCD1621_SEGS && model->desc.part->ram_cells >> address & 1;
}

/* ---- Whole fields ---- */

static void take_mode(lcd1621_model *model) {
    unsigned mode = last_bits(model, MODE_BITS);
    if (mode == MODE_COMMAND)
        expect_field(model, LCD1621_COMMAND, MODE_BITS + BYTE_BITS);
    else if (mode == MODE_WRITE)
        expect_field(model, LCD1621_WRITE_ADDRESS, HEADER_BITS);
    else if (mode == MODE_READ && golden_takes(model, LCD1621_TAKES_READ))
        expect_field(model, LCD1621_READ_ADDRESS, HEADER_BITS);
    else
        expect_field(model, LCD1621_IGNORE, NO_MORE_FIELDS);
}

static void take_command(lcd1621_model *model) {
    golden_catch_up(model); /* the ticks so far fell under the old settings */
    golden_obey(model, last_bits(model, BYTE_BITS));
    golden_select_clock(model);
    golden_update_timed_outputs(model);
    golden_drive_glass(model);
    model->transfer.field_end += COMMAND_BITS;
}

static void take_address(lcd1621_model *model) {
    model->transfer.start = last_bits(model, ADDRESS_BITS);
    model->transfer.reads = 0;
    if (model->state.serial == LCD1621_WRITE_ADDRESS)
        expect_field(model, LCD1621_WRITE, HEADER_BITS + NIBBLE_BITS);
    else
        expect_field(model, LCD1621_READ, NO_MORE_FIELDS);
}

static void take_nibble(lcd1621_model *model) {
    /* D0 is sent first. */
    static const uint8_t REVERSED[16] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    unsigned address = address_of_nibble(model, nibbles_written(model) - 1);
    if (is_stored(model, address)) {
        model->state.ram[address] = REVERSED[last_bits(model, NIBBLE_BITS)];
        golden_drive_seg(model, address);
    }
    model->transfer.reads = 0;
    model->transfer.field_end += NIBBLE_BITS;
}

static void take_field(lcd1621_model *model) {
    switch (model->state.serial) {
    case LCD1621_MODE:
        take_mode(model);
        break;
    case LCD1621_COMMAND:
        take_command(model);
        break;
    case LCD1621_WRITE_ADDRESS:
    case LCD1621_READ_ADDRESS:
        take_address(model);
        break;
    case LCD1621_WRITE:
        take_nibble(model);
        break;
    default: /* no transfer is open */
        break;
    }
}

/* ---- Edges ---- */

static void cs_changes(lcd1621_model *model, bool falls) {
    model->state.data = LCD1621_RELEASED;
    model->transfer.bits = 0;
    if (falls)
        expect_field(model, LCD1621_MODE, MODE_BITS);
    else
        expect_field(model, LCD1621_IDLE, NO_MORE_FIELDS);
}

static void wr_changes(lcd1621_model *model, bool falls) {
    model->state.data = LCD1621_RELEASED;
    if (falls)
        return;
    model->transfer.tail = model->transfer.tail << 1 | !model->is_low[LCD1621_DATA];
    if (++model->transfer.bits == model->transfer.field_end)
        take_field(model);
}

static void rd_falls(lcd1621_model *model) {
    bool is_read = model->state.serial == LCD1621_READ;
    if (!is_read && model->state.serial != LCD1621_WRITE)
        return;
    /* `reads` may wrap: its range is a whole number of trips round the addresses. */
    unsigned reads = model->transfer.reads++;
    uint64_t index = is_read ? reads / NIBBLE_BITS : nibbles_written(model);
    unsigned address = address_of_nibble(model, index);
    unsigned nibble = is_stored(model, address) ? model->state.ram[address] : 0;
    model->state.data = nibble >> reads % NIBBLE_BITS & 1 ? LCD1621_HIGH : LCD1621_LOW;
}

void lcd1621_model_set_pin(lcd1621_model *model, lcd1621_pin pin, lcd1621_level level) {
    bool low = level == LCD1621_LOW;
    if ((unsigned)pin >= LCD1621_INPUTS || model->is_low[pin] == low)
        return;
    model->is_low[pin] = low;
    if (pin == LCD1621_WR)
        wr_changes(model, low);
    else if (pin == LCD1621_CS)
        cs_changes(model, low);
    else if (pin == LCD1621_RD && low && golden_has_pin(model, LCD1621_HAS_RD))
        rd_falls(model);
}
