# The ChipProbe sketch as AVR code, and an Uno to run it on. The unit tests try it on our chip.

PROBE_SKETCH := docs/examples/arduino/ChipProbe
PROBE_UNO := $(BUILD)/probe/uno
PROBE_FLASH := $(BUILD)/probe/ChipProbe.bin

TEST_PACKAGES += $(if $(filter no 0 false,$(SIMAVR)),,libsimavr-dev:simavr/sim_avr.h)
CI_TARGETS += probe-check

$(BUILD)/probe/ChipProbe.elf: $(PROBE_SKETCH)/ChipProbe.ino $(wildcard $(PROBE_SKETCH)/*.h) \
                              $$(addprefix $(BUILD)/uno/,$$(addsuffix .o,$$(UNO_CORE_PARTS))) \
                              $(BUILD)/uno/wiring_analog.c.o
	@mkdir -p $(@D)
	$(SAY) avr-gcc $@
	@$(filter-out -w,$(UNO_CXX)) -Wall -Wextra -Werror -Wl,--gc-sections -o $@ -x c++ $< -x none \
	    $(filter %.o,$^) -lm

$(PROBE_FLASH): $(BUILD)/probe/ChipProbe.elf
	@avr-objcopy -O binary -R .eeprom $< $@

$(PROBE_UNO): $(call OBJECTS_IN,tb/probe) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	@mkdir -p $(@D)
	@$(LINK)

test-unit: $(PROBE_FLASH) $$(if $$(filter yes,$$(WITH_SIMAVR)),$(PROBE_UNO))

.PHONY: probe-check probe-other-ways
probe-check: ## show that each experiment of ChipProbe tells a chip that is built the other way
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(MAKE) $(THEN) probe-other-ways

probe-other-ways: $(PROGRAM) $(PROBE_UNO) $(PROBE_FLASH)
	@tb/probe/other-ways.sh $^
