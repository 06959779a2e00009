# What the firmware tests need. They compile the C files here themselves, with various flags.

ARDUINO_AVR ?= /usr/share/arduino/hardware/arduino/avr
TEST_PACKAGES += gcc-avr:avr-gcc binutils-avr:avr-objcopy avr-libc:/usr/lib/avr/include/avr/io.h \
                 arduino-core-avr:$(ARDUINO_AVR)

ARDUINO_CORE = $(ARDUINO_AVR)/cores/arduino
UNO_CC = avr-gcc -mmcu=atmega328p -DF_CPU=16000000L -DARDUINO=10819 -DARDUINO_ARCH_AVR -Os -w \
         -ffunction-sections -fdata-sections -I$(ARDUINO_CORE) -I$(ARDUINO_AVR)/variants/standard
# The core needs DECIMAL_DIG, which avr-gcc 5 hides from C++.
UNO_CXX = $(UNO_CC) -std=gnu++11 -fno-exceptions -fno-threadsafe-statics -DDECIMAL_DIG=__DECIMAL_DIG__
UNO_CORE_PARTS := wiring.c wiring_digital.c wiring_shift.c hooks.c main.cpp Print.cpp abi.cpp \
                  HardwareSerial.cpp HardwareSerial0.cpp WString.cpp WMath.cpp Stream.cpp \
                  WInterrupts.c
EXAMPLE_LIBRARY := docs/examples/arduino/SixDigits

$(BUILD)/uno/%.c.o:
	@mkdir -p $(@D)
	@$(UNO_CC) -std=gnu11 -c $(ARDUINO_CORE)/$*.c -o $@

$(BUILD)/uno/%.cpp.o:
	@mkdir -p $(@D)
	@$(UNO_CXX) -c $(ARDUINO_CORE)/$*.cpp -o $@

$(BUILD)/uno/Counter.elf: docs/examples/arduino/Counter/Counter.ino $(wildcard $(EXAMPLE_LIBRARY)/*) \
                          $(UNO_CORE_PARTS:%=$(BUILD)/uno/%.o)
	$(SAY) avr-gcc $@
	@$(UNO_CXX) -I$(EXAMPLE_LIBRARY) -Wl,--gc-sections -o $@ -x c++ $< -x none \
	    $(filter %.cpp %.o,$^) -lm

# Sketches that the tests run both as AVR code and on the host.
UNO_LIBRARIES = $(ARDUINO_AVR)/libraries
BUILD_FOR_UNO = $(UNO_CXX) -I$(UNO_LIBRARIES)/SPI/src -I$(UNO_LIBRARIES)/EEPROM/src -fpermissive \
                -include Arduino.h -Wl,--gc-sections -o $@ -x c++ $< -x none $(filter %.o,$^) \
                $(UNO_LIBRARIES)/SPI/src/SPI.cpp -lm

$(BUILD)/uno/Api.elf: tb/cases/firmware/Api/Api.ino $(UNO_CORE_PARTS:%=$(BUILD)/uno/%.o)
	$(SAY) avr-gcc $@
	@$(BUILD_FOR_UNO)

$(BUILD)/uno/Same.elf: tb/arduino/Same/Same.ino $(UNO_CORE_PARTS:%=$(BUILD)/uno/%.o)
	$(SAY) avr-gcc $@
	@$(BUILD_FOR_UNO)

test-unit: $(BUILD)/uno/Counter.elf $(BUILD)/uno/Api.elf $(BUILD)/uno/Same.elf

AVR_SOURCES := $(wildcard tb/firmware/*.c)
TIDIED_ELSEWHERE += $(AVR_SOURCES) tb/cases/firmware/%
LINT_TARGETS += lint-avr

.PHONY: lint-avr
lint-avr: $(AVR_SOURCES:%=$(BUILD)/lint/%.avr-tidy)

AVR_LINT_FLAGS = -std=gnu11 -mmcu=$(if $(findstring usi,$<),attiny85,atmega328p) -DF_CPU=16000000UL -Os

$(BUILD)/lint/%.avr-tidy: % tb/firmware/bus.h .clang-tidy
	@avr-gcc $(AVR_LINT_FLAGS) $(WARNINGS) -Wno-conversion -Werror -fsyntax-only $<
	@$(call TIDY,$(AVR_LINT_FLAGS) --target=avr -isystem /usr/lib/avr/include -w)
