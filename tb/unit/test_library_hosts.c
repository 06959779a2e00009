/* The calls of the public API that join a host to the chip, and its care for a test's mistakes. */
#include "support.h"

#include <lcd1621.h>
#include <unistd.h>

enum { SPI_HZ = 125000 };

static lcd1621_chip *open_with_glass(const char *glass) {
    lcd1621_error error;
    lcd1621_chip *chip = lcd1621_open(&(lcd1621_desc){.part = "ht1621", .glass = glass}, &error);
    cr_assert(chip, "%s", error.text);
    return chip;
}

static void spi_transfer(lcd1621_chip *chip, const char *bytes, size_t bits, uint32_t hz,
                         unsigned mode) {
    cr_assert(lcd1621_spi_write_bits(chip, NULL, 0, hz, mode, NULL));
    lcd1621_wait(chip, 5 * LCD1621_US);
    lcd1621_set_pin(chip, LCD1621_CS, LCD1621_LOW);
    cr_assert(lcd1621_spi_write_bits(chip, bytes, bits, hz, mode, NULL));
    lcd1621_set_pin(chip, LCD1621_CS, LCD1621_HIGH);
}

/* BIAS, SYS EN and LCD ON, then a 7 on the last digit. */
static lcd1621_chip *showing_seven(const char *glass) {
    lcd1621_chip *chip = open_with_glass(glass);
    spi_transfer(chip, "\x85\x20\x10\x18", 30, SPI_HZ, 3);
    spi_transfer(chip, "\xA0\x38\x00", 17, SPI_HZ, 3);
    return chip;
}

Test(library_hosts, spi_in_every_mode_and_bit_order) {
    for (unsigned mode = 0; mode < 8; mode++) {
        lcd1621_chip *chip = open_with_glass(NULL);
        spi_transfer(chip, mode & LCD1621_SPI_LSB_FIRST ? "\x05\x1A" : "\xA0\x58", 16, SPI_HZ,
                     mode);
        cr_assert_eq(*lcd1621_ram(chip) == 'D', mode % 4 != 1, "mode %u", mode);
        bool suits = mode % 4 == 0 || mode % 4 == 3;
        cr_assert_eq(lcd1621_count_findings(chip, "timing") == 0, suits, "%s",
                     lcd1621_report(chip));
        lcd1621_close(chip);
    }
}

Test(library_hosts, spi_takes_its_time_and_refuses_nonsense) {
    lcd1621_chip *chip = open_with_glass(NULL);
    lcd1621_set_pin(chip, LCD1621_WR, LCD1621_LOW);
    cr_assert(lcd1621_spi_write_bits(chip, "ab", 12, SPI_HZ, 0, NULL));
    cr_assert_eq(lcd1621_now(chip), 96 * LCD1621_US);
    lcd1621_error error;
    cr_assert_not(lcd1621_spi_write_bits(chip, "a", 8, 0, 0, &error));
    assert_contains(error.text, "not 0 Hz");
    cr_assert_not(lcd1621_spi_write_bits(chip, "a", 8, SPI_HZ, 12, &error));
    assert_contains(error.text, "0 to 3");
    cr_assert_not(lcd1621_spi_write_bits(chip, NULL, 8, SPI_HZ, 0, NULL));
    lcd1621_close(chip);
}

/* /CS falls with the first rising clock, and DATA moves with each: only their order saves it. */
Test(library_hosts, pins_that_are_set_together_are_taken_in_order) {
    lcd1621_chip *chip = open_with_glass(NULL);
    lcd1621_level cs = LCD1621_HIGH;
    for (const char *bit = "1010000001011"; *bit; bit++, cs = LCD1621_LOW) {
        lcd1621_set_pins(chip, cs, LCD1621_LOW, LCD1621_RELEASED, *bit != '1');
        lcd1621_wait(chip, 5 * LCD1621_US);
        lcd1621_set_pins(chip, !bit[1], 0x20, LCD1621_RELEASED, *bit == '1');
        lcd1621_wait(chip, 5 * LCD1621_US);
    }
    cr_assert_eq(*lcd1621_ram(chip), 'D');
    lcd1621_close(chip);
}

Test(library_hosts, timing_names_the_bus_limits_alone_and_an_estimate_is_told) {
    lcd1621_chip *chip = open_with_glass(NULL);
    spi_transfer(chip, "\xFF\xFF", 16, SPI_HZ, 3);
    uint64_t others = lcd1621_count_findings(chip, NULL);
    cr_assert(others > 0 && lcd1621_count_findings(chip, "Timing") == 0);
    lcd1621_set_time_basis(chip, "by a guess\x1B");
    spi_transfer(chip, "\xA0\x58", 13, 1000000, 3);
    cr_assert_gt(lcd1621_count_findings(chip, "timing"), lcd1621_count_findings(chip, "wr-clock"));
    cr_assert_eq(lcd1621_count_findings(chip, "timing") + others,
                 lcd1621_count_findings(chip, NULL));
    assert_contains(lcd1621_report(chip), "The host's times are estimated: by a guess?");
    lcd1621_close(chip);
}

Test(library_hosts, the_settled_text_is_new_wherever_in_a_frame_the_write_falls) {
    lcd1621_chip *chip = showing_seven("six-digit");
    cr_assert_str_empty(lcd1621_text(chip));
    for (int round = 0; round < 20; round++) {
        cr_assert_str_eq(lcd1621_settled_text(chip), round % 2 ? "1" : "7");
        lcd1621_wait(chip, round * LCD1621_MS);
        spi_transfer(chip, round % 2 ? "\xA0\x38\x00" : "\xA0\x30\x00", 17, SPI_HZ, 3);
    }
    lcd1621_close(chip);
}

Test(library_hosts, a_misspelt_icon_is_an_error) {
    lcd1621_chip *chip = showing_seven("six-digit");
    cr_assert_eq(lcd1621_icon(chip, "Battery1"), 0);
    cr_assert_eq(lcd1621_icon(chip, "batery1"), LCD1621_NO_SUCH_ICON);
    cr_assert_not(lcd1621_is_icon_lit(chip, "battery1"));
    cr_assert(lcd1621_finish(chip, NULL) && lcd1621_passed(chip));
    cr_assert_not(lcd1621_is_icon_lit(chip, "batery1"));
    cr_assert_eq(lcd1621_count_findings(chip, NULL), 1);
    cr_assert_not(lcd1621_passed(chip));
    lcd1621_error error;
    cr_assert_not(lcd1621_finish(chip, &error));
    assert_contains(error.text, "no icon \"batery1\": the glass has battery");
    lcd1621_close(chip);
}

Test(library_hosts, fields_have_their_numbers_and_units) {
    const char *glass = scratch_file("a.glass", "format 2\nfield volts V\n"
                                                "digit 0.3 0.2 0.1 1.0 1.1 1.3 1.2\n");
    lcd1621_chip *chip = showing_seven(glass);
    lcd1621_field field;
    cr_assert(lcd1621_field_at(chip, 0, &field) && !field.is_number);
    lcd1621_settled_text(chip);
    cr_assert(lcd1621_field_at(chip, 0, &field) && field.is_number && field.value == 7);
    cr_assert_str_eq(text_of("%s=%s%s", field.name, field.text, field.unit), "volts=7V");
    cr_assert_not(lcd1621_field_at(chip, 1, &field));
    assert_contains(lcd1621_svg(chip), "</svg>");
    lcd1621_close(chip);
}

Test(library_hosts, a_null_chip_crashes_nothing_and_passes_nothing) {
    lcd1621_set_pin(NULL, LCD1621_CS, LCD1621_LOW);
    lcd1621_set_pins(NULL, LCD1621_LOW, LCD1621_LOW, LCD1621_LOW, LCD1621_LOW);
    lcd1621_set_time_basis(NULL, "");
    lcd1621_wait(NULL, 1);
    lcd1621_wait_frames(NULL, 1);
    cr_assert(lcd1621_read_data(NULL) && lcd1621_read_irq(NULL) && lcd1621_now(NULL) == 0);
    cr_assert(!*lcd1621_ram(NULL) && !*lcd1621_text(NULL) && !*lcd1621_settled_text(NULL));
    cr_assert(!lcd1621_get_state(NULL)->settings.lcd_on && !lcd1621_is_lit(NULL, 0, 0));
    cr_assert_eq(
        lcd1621_com_volts(NULL, 0) + lcd1621_seg_volts(NULL, 0) + lcd1621_dot_volts(NULL, 0, 0), 0);
    cr_assert(!lcd1621_is_icon_lit(NULL, "a") && lcd1621_icon(NULL, "a") == LCD1621_NO_SUCH_ICON);
    cr_assert(!lcd1621_field_at(NULL, 0, &(lcd1621_field){0}) && !lcd1621_svg(NULL));
    cr_assert(!lcd1621_finding_at(NULL, 0, &(lcd1621_finding){0}) && !lcd1621_report_json(NULL));
    cr_assert(!*lcd1621_finding_assumption(NULL, 0) && lcd1621_frames_checked(NULL) == 0);
    cr_assert_eq(lcd1621_count_findings(NULL, NULL) & lcd1621_mismatches(NULL), UINT64_MAX);
    cr_assert(!lcd1621_spi_write_bits(NULL, "a", 8, SPI_HZ, 0, NULL) && !lcd1621_passed(NULL));
    lcd1621_error error;
    cr_assert_not(lcd1621_finish(NULL, &error));
    assert_contains(error.text, "did lcd1621_open fail?");
    assert_contains(lcd1621_report(NULL), error.text);
}

Test(library_hosts, changing_folder_loses_no_file) {
    scratch_file("art.svg", "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>"
                            "<rect id='com0-seg0' width='4.25' height='4'/></svg>");
    char top[4096];
    cr_assert(getcwd(top, sizeof top) && chdir(scratch_path("")) == 0);
    lcd1621_error error;
    const char *options[] = {"--wave", "run.vcd", "--svg", "run.svg", "--glass", "art.svg", NULL};
    lcd1621_chip *chip = lcd1621_open_with(options, &error);
    cr_assert(chdir(top) == 0 && chip, "%s", error.text);
    cr_assert(lcd1621_finish(chip, &error), "%s", error.text);
    lcd1621_close(chip);
    assert_contains(file_text(scratch_path("run.vcd")), "wr_n");
    assert_contains(file_text(scratch_path("run.svg")), "4.25");
    assert_lacks(shell("ls \"$SCRATCH\"").out, ".part");
}

Test(library_hosts, a_replay_says_that_its_times_are_estimated_only_if_told) {
    const char *replay = "replay docs/examples/captures/too-fast.csv --chip ht1621";
    assert_contains(lcd1621("%s --estimated", replay).out, "estimated: by an emulator");
    assert_lacks(lcd1621("%s", replay).out, "estimated");
}
