/* The readers of Intel HEX and ELF. */
#include "firmware_support.h"
#include "source/mcu/image.h"

#include <stdlib.h>

#define CODE ":0400000001020304F2"
#define END ":00000001FF"

static Failure failure;

static Image *read_bytes(const void *bytes, size_t size) {
    FILE *stream = tmpfile();
    cr_assert(stream && fwrite(bytes, 1, size, stream) == size);
    rewind(stream);
    Image *image = image_read(stream, "fw", &failure);
    fclose(stream);
    return image;
}

Test(firmware_files, hex_as_people_save_it) {
    static const char *const TEXTS[] = {
        CODE "\n" END "\n",
        CODE "\r\n" END,
        "\xEF\xBB\xBF" CODE " \r\r\t" END "\r\x1A",
        "# built today\n:0400000001020304f2\n:0400000500000000F7\n" END "\n\n",
        ":020000000102FB\n" END "\n:020002000304F5\n" END "\n",
    };
    for (size_t i = 0; i < COUNT_OF(TEXTS); i++) {
        Image *image = read_bytes(TEXTS[i], strlen(TEXTS[i]));
        cr_assert(image, "%s", failure.text);
        cr_assert_eq(image->flash_size, 4);
        cr_assert_arr_eq(image->flash, "\x01\x02\x03\x04\xFF", 5);
        image_free(image);
    }
}

Test(firmware_files, hex_reaches_high_flash_and_eeprom) {
    const char *text = ":020000021000EC\n:01000200AA53\n:020000040002F8\n:01000000BB44\n"
                       ":02000004008179\n:01000100CC32\n:02000004008278\n:01000000DD22\n" END;
    Image *image = read_bytes(text, strlen(text));
    cr_assert(image, "%s", failure.text);
    cr_assert_eq(image->flash[0x10002], 0xAA);
    cr_assert_eq(image->flash[0x20000], 0xBB);
    cr_assert_eq(image->eeprom_size, 2);
    cr_assert_eq(image->eeprom[1], 0xCC);
    image_free(image);
}

Test(firmware_files, bad_hex_names_line_and_cause) {
    static const char *const CASES[][2] = {
        {"", "fw: the file is empty"},
        {END, "fw: holds no program"},
        {"void setup() {}", "fw:1: neither ELF nor Intel HEX"},
        {CODE "\n", "fw:1: the file is cut short"},
        {CODE "\n:04000400010203", "fw:2: a record of 4 bytes has 18 hex digits"},
        {CODE "\n:0400", "fw:2: the record is cut short"},
        {CODE "\n\n:0400040001020304F2",
         "fw:3: the checksum is F2, but the record's bytes give EE"},
        {":04000000010G0304F2", "fw:1: character 13 of the record is not a hex digit"},
        {CODE "\n0400", "fw:2: a record must begin with ':'"},
        {":00000006FA", "fw:1: Intel HEX has no record of type 06"},
        {":0100000400FB", "fw:1: a record of type 04 has 2 bytes, not 1"},
        {":020000040800F2\n" CODE, "fw:2: address 0x8000003 is in no AVR's flash"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        cr_assert_null(read_bytes(CASES[i][0], strlen(CASES[i][0])), "%s", CASES[i][0]);
        assert_contains(failure.text, CASES[i][1]);
    }
    cr_assert_null(read_bytes("\x0C\x94\x34\x00\x0C\x94\x3E\x00\x00\x00", 10));
    assert_contains(failure.text, "neither ELF nor Intel HEX");
}

static size_t load_file(const char *path, uint8_t *bytes, size_t room) {
    FILE *stream = fopen(path, "rb");
    cr_assert(stream);
    size_t size = fread(bytes, 1, room, stream);
    fclose(stream);
    return size;
}

static uint8_t elf[1 << 16];

Test(firmware_files, elf_holds_what_objcopy_finds) {
    build_firmware("-mmcu=atmega168 tb/firmware/copy.c");
    assert_status(shell("cd \"$SCRATCH\" && avr-objcopy -O binary fw.elf fw.bin"), 0);
    static uint8_t expected[1 << 14];
    size_t size = load_file(scratch_path("fw.bin"), expected, sizeof expected);
    Image *image = read_bytes(elf, load_file(scratch_path("fw.elf"), elf, sizeof elf));
    cr_assert(image, "%s", failure.text);
    cr_assert_eq(image->flash_size, size);
    cr_assert_arr_eq(image->flash, expected, size);
    cr_assert_str_eq(image->mcu, "atmega168");
    image_free(image);
}

Test(firmware_files, elf_may_state_its_clock_as_simavr_does) {
    scratch_file("tags.S", ".section .mmcu, \"a\"\n.byte 2, 4\n.long 8000000\n");
    build_firmware("tb/firmware/copy.c \"$SCRATCH/tags.S\" -Wl,--section-start=.mmcu=0x910000");
    Image *image = read_bytes(elf, load_file(scratch_path("fw.elf"), elf, sizeof elf));
    cr_assert(image, "%s", failure.text);
    cr_assert_eq(image->hz, 8000000);
    image_free(image);
}

Test(firmware_files, elf_of_the_wrong_kind_is_refused) {
    build_firmware("-c tb/firmware/copy.c");
    cr_assert_null(read_bytes(elf, load_file(scratch_path("fw.elf"), elf, sizeof elf)));
    assert_contains(failure.text, "fw: an object file");
    cr_assert_null(read_bytes(elf, load_file(getenv("LCD1621"), elf, sizeof elf)));
    assert_contains(failure.text, "fw: an ELF file for another processor");
}

Test(firmware_files, a_cut_elf_is_refused_and_a_damaged_one_is_survived) {
    build_firmware("tb/firmware/copy.c");
    size_t size = load_file(scratch_path("fw.elf"), elf, sizeof elf);
    for (size_t kept = 4; kept < size; kept += 37) {
        cr_assert_null(read_bytes(elf, kept), "%zu bytes", kept);
        assert_contains(failure.text, "cut short");
    }
    for (size_t at = 4; at < size; at = at == 128 ? size - 512 : at + 1) {
        elf[at] ^= 0xFF;
        Image *image = read_bytes(elf, size);
        cr_assert(image ? image->flash_size <= IMAGE_MAX_FLASH : failure.text[0] == 'f');
        image_free(image);
        elf[at] ^= 0xFF;
    }
}
