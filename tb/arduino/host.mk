# Tests of the Arduino headers, built as a user's would be, and the linting of all our Arduino C++.

ARDUINO_TESTS := $(BUILD)/arduino-tests
ARDUINO_TEST_SOURCES := $(wildcard tb/arduino/*.cpp)
ARDUINO_CPPFLAGS := -std=gnu++17 -Icsrc/include -Icsrc/arduino/include \
                    -Idocs/examples/arduino/SixDigits

TEST_TARGETS += test-arduino
LINT_TARGETS += lint-arduino

$(BUILD)/obj/tb/arduino/%.o: tb/arduino/%.cpp
	@mkdir -p $(@D)
	$(SAY) c++ $<
	@$(CXX) $(ARDUINO_CPPFLAGS) $(CPPFLAGS) -Wall -Wextra -g -MMD -MP -c $< -o $@

$(ARDUINO_TESTS): $(ARDUINO_TEST_SOURCES:%.cpp=$(BUILD)/obj/%.o) $(STAGED)
	$(SAY) link $@
	@$(CXX) $(LDFLAGS) -o $@ $(filter %.o,$^) $$($(STAGED_FLAGS) lcd1621-arduino) -lcriterion

.PHONY: test-arduino lint-arduino
test-arduino: $(ARDUINO_TESTS)
	@$(ARDUINO_TESTS)

ARDUINO_LINTED := $(ARDUINO_TEST_SOURCES) $(wildcard docs/examples/arduino/*/*.cpp) \
                  $(wildcard docs/examples/arduino/*/*.ino) csrc/arduino/include/sketch_main.h

lint-arduino: $(ARDUINO_LINTED:%=$(BUILD)/lint/%.arduino-tidy)
	@$(CC) -std=c11 -Icsrc/include $(WARNINGS) -Werror -fsyntax-only -x c \
	    csrc/arduino/include/Arduino.h

$(BUILD)/lint/%.arduino-tidy: % $(shell find csrc/arduino/include -name '*.h') .clang-tidy
	@$(CXX) $(ARDUINO_CPPFLAGS) $(WARNINGS) -Werror $(AS_SKETCH) -fsyntax-only -x c++ $<
	@$(call TIDY,$(ARDUINO_CPPFLAGS) $(AS_SKETCH) -x c++)

# As the IDE does. A sketch is written for an Uno's integers, which a host must convert.
$(BUILD)/lint/%.ino.arduino-tidy: AS_SKETCH := -include Arduino.h -Wno-conversion

-include $(ARDUINO_TEST_SOURCES:%.cpp=$(BUILD)/obj/%.d)
