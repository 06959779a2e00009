/* Print, String and the small helpers give what they give on a board. */
#include <Arduino.h>
#include <EEPROM.h>

#include <criterion/criterion.h>

namespace {

struct Loopback : Stream {
    String text;

    size_t write(uint8_t c) override {
        return text.concat(static_cast<char>(c));
    }
    int available() override {
        return static_cast<int>(text.length());
    }
    int peek() override {
        return available() ? text[0] : -1;
    }
    int read() override {
        int c = peek();
        text.remove(0, 1);
        return c;
    }
};

template <typename... Arguments> String printed(Arguments... arguments) {
    Loopback out;
    size_t count = out.print(arguments...);
    cr_assert_eq(count, out.text.length());
    return out.text;
}

void assert_text(const String &text, const char *expected) {
    cr_assert_str_eq(text.c_str(), expected);
}

} // namespace

Test(core, print_formats_numbers) {
    assert_text(printed(-42), "-42");
    assert_text(printed(255, HEX), "FF");
    assert_text(printed(-1L, HEX), "FFFFFFFF");
    assert_text(printed(byte{5}, BIN), "101");
    assert_text(printed('x'), "x");
    assert_text(printed(0.125), "0.12");
    assert_text(printed(-2.5, 0), "-3");
    assert_text(printed(1e10), "ovf");
    assert_text(printed(NAN), "nan");
    assert_text(printed(F("flash")), "flash");
}

Test(core, a_stream_reads_back) {
    Loopback stream;
    stream.println(12);
    stream.printf("t=%.1f;rest", -3.5);
    cr_assert_eq(stream.parseInt(), 12);
    assert_text(stream.readStringUntil('='), "\r\nt");
    cr_assert_eq(stream.parseFloat(), -3.5F);
    assert_text(stream.readString(), ";rest");
}

Test(core, strings_are_built) {
    String text = "T=" + String(21.456, 1) + ' ' + 7 + F(" x") + String(255, HEX) + 1.5;
    assert_text(text, "T=21.5 7 xff1.50");
    text = 5;
    text += text;
    assert_text('#' + text, "#55");
    cr_assert(text == "55" && "54" < text && text != String("5") && text.toInt() == 55);
}

Test(core, strings_are_searched_and_changed) {
    String text = "  one.two.one ";
    text.trim();
    cr_assert(text.indexOf('.') == 3 && text.indexOf("one", 1) == 8 && text.indexOf('z') == -1);
    cr_assert(text.lastIndexOf('.') == 7 && text.startsWith("one.") && text.endsWith(".one"));
    assert_text(text.substring(7, 4), "two");
    assert_text(text.substring(50), "");
    text.replace("one", "oneone");
    text.remove(6);
    text.toUpperCase();
    text[50] = 'x';
    cr_assert(text.equalsIgnoreCase("oneone") && text.charAt(50) == '\0');
    char cut[4];
    text.toCharArray(cut, sizeof cut, 1);
    cr_assert_str_eq(cut, "NEO");
}

Test(core, helpers) {
    char text[40];
    cr_assert_str_eq(dtostrf(3.14159, 6, 2, text), "  3.14");
    cr_assert_str_eq(itoa(-120, text, 10), "-120");
    cr_assert_str_eq(utoa(0, text, 2), "0");
    cr_assert(B0 == 0 && B1 == 1 && B0110 == 6 && B11111111 == 255);
    cr_assert(map(512, 0, 1024, 10, 20) == 15 && constrain(7, 1, 5) == 5 && max(2, 2.5) == 2.5);
    cr_assert(word(0x12, 0x34) == 0x1234 && isDigit('7') && !isAlpha('7'));
    long drawn = random(5, 8);
    cr_assert(drawn >= 5 && drawn < 8);
}

Test(core, flash_and_eeprom) {
    static const uint16_t WORDS[] PROGMEM = {0x1234, 0xBEEF};
    static const char *const NAMES[] PROGMEM = {"zero", "one"};
    cr_assert_eq(pgm_read_word(WORDS + 1), 0xBEEF);
    cr_assert_eq(pgm_read_word(&NAMES[1]), reinterpret_cast<uintptr_t>(NAMES[1]));
    cr_assert_eq(EEPROM.read(1023), 0xFF);
    float kept = 0;
    EEPROM.put(4, 2.5F);
    cr_assert_eq(EEPROM.get(4, kept), 2.5F);
}
