/* A HEX file does not name its processor, but each has its own way to begin a program. */
#include "source/mcu/image.h"
#include "source/mcu/opcode.h"

#define OTHER_HOSTS                                                                                \
    "; only AVR code runs here. For other processors see guides/hosts.md in the manual"

static unsigned word_at(const Image *image, uint32_t address) {
    return image->flash[address] | (unsigned)image->flash[address + 1] << 8;
}

bool image_begins_with_jump(const Image *image) {
    return opcode_is_jump(word_at(image, 0));
}

/* A stack pointer in RAM, then the odd address of Thumb code. */
static bool is_cortex_m(const Image *image) {
    unsigned region = image->flash[3];
    return (region == 0x10 || region == 0x1F || region == 0x20) && !(image->flash[0] & 3) &&
           image->flash[4] & 1;
}

static bool is_risc_v(const Image *image) {
    enum { JUMP = 0x06F };
    return (word_at(image, 0) & 0x0FFF) == JUMP;
}

/* LJMP to a place inside the program, or AJMP past the vectors with a gap behind it. */
static bool is_8051(const Image *image) {
    const uint8_t *code = image->flash;
    if (code[0] == 0x02)
        return (uint32_t)(code[1] << 8 | code[2]) < image->flash_size;
    return (code[0] & 0x1F) == 0x01 && code[2] == 0xFF;
}

/* Every vector is the byte 82 and an address. */
static bool is_stm8(const Image *image) {
    enum { VECTORS = 0x8000 };
    return image->flash[VECTORS] == 0x82 && image->flash[VECTORS + 1] == 0;
}

/* Words of 14 bits at most. An AVR can neither jump nor reach a port with those. */
static bool is_pic(const Image *image) {
    for (uint32_t address = 0; address < image->flash_size; address += 2) {
        unsigned word = word_at(image, address);
        if (word > 0x3FFF && word != 0xFFFF)
            return false;
    }
    return true;
}

static const struct {
    bool (*fits)(const Image *image);
    const char *name;
} PROCESSORS[] = {
    {is_cortex_m, "an Arm Cortex-M"},
    {is_risc_v, "a RISC-V"},
    {is_8051, "an 8051"},
    {is_stm8, "an STM8"},
    {is_pic, "a PIC"},
};

bool image_check_processor(const Image *image, Failure *failure) {
    if (*image->mcu || image_begins_with_jump(image))
        return true;
    for (size_t i = 0; i < COUNT_OF(PROCESSORS); i++) {
        if (PROCESSORS[i].fits(image))
            return fail(failure, "this looks like firmware for %s" OTHER_HOSTS, PROCESSORS[i].name);
    }
    if (word_at(image, 0) == 0xFFFF)
        return fail(failure, "nothing is at address 0, where an AVR starts, so this is a boot "
                             "loader alone or firmware for another processor" OTHER_HOSTS);
    return true;
}
