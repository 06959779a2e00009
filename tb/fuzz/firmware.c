/* ELF and Intel HEX files, and the first instructions of whatever program they hold. */
#include "base/units.h"
#include "harness.h"
#include "source/mcu/coupling.h"

#include <string.h>

/* The last two digits of a record become its checksum. */
static void seal_record(uint8_t *digits, const uint8_t *end) {
    size_t count = 0;
    while (digits + count < end && hex_digit_value((char)digits[count]) >= 0)
        count++;
    if (count < 2)
        return;
    unsigned sum = 0;
    for (size_t i = 0; i < count - 2; i++)
        sum -= (unsigned)hex_digit_value((char)digits[i]) << (i % 2 ? 0 : 4);
    char text[3];
    snprintf(text, sizeof text, "%02X", sum & 0xFF);
    memcpy(digits + count - 2, text, 2);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    size = LLVMFuzzerMutate(data, size, room);
    for (size_t at = 0; !leaves_damaged(seed) && at < size && data[0] == ':'; at++) {
        if (data[at] == ':')
            seal_record(data + at + 1, data + size);
    }
    return size;
}

static void run(const Image *image) {
    Failure failure;
    Board board;
    RunOptions options = fuzz_options();
    require(board_build(&board, &options.board, &failure), "%s", failure.text);
    Mcu *mcu =
        mcu_open(image, &(McuChoice){*image->mcu ? image->mcu : "atmega328p", 1000000}, &failure);
    Wiring wiring;
    if (mcu && wiring_parse(&wiring, "cs=PB2,wr=PB1,data=PB0,rd=PB3,irq=PB4", mcu_find_pin,
                            mcu_pinout(mcu), &failure)) {
        Run *coupled = run_open(&options, &board, INPUT_NAME, &failure);
        require(coupled, "%s", failure.text);
        bound(coupled);
        run_coupled(mcu, &wiring, coupled->bench, coupled->findings, 5 * LCD1621_MS);
        run_out(coupled);
        Failure silence = mcu_explain_silence(mcu);
        require(are_printable_lines(silence.text), "the explanation is not printable: %s",
                silence.text);
        run_close(coupled);
    }
    mcu_close(mcu);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Failure failure = {""};
    FILE *stream = stream_of(data, size);
    Image *image = image_read(stream, INPUT_NAME, &failure);
    if (image) {
        require(image->flash_size && image->flash_size <= IMAGE_MAX_FLASH &&
                    image->eeprom_size <= IMAGE_MAX_EEPROM,
                "the image has %u bytes of flash, and %u of EEPROM", image->flash_size,
                image->eeprom_size);
        run(image);
    } else {
        require_refusal(&failure);
    }
    image_free(image);
    fclose(stream);
    return 0;
}

/* libsimavr has no call that frees all of an MCU. */
const char *__lsan_default_suppressions(void) { /* NOLINT(bugprone-reserved-identifier) */
    return "leak:libsimavr.so";
}
