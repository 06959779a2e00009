# Builds of the program whose RTL has a planted fault, for tests that must see it caught.
# tb/faults/NAME.sed is a sed script for the core's sources; $(BUILD)/faults/NAME/lcd1621 is the
# result.

FAULTS := $(basename $(notdir $(wildcard tb/faults/*.sed)))

$(BUILD)/faults/%/faulty.v: tb/faults/%.sed $(CORE_RTL)
	@mkdir -p $(@D)
	@sed -f $< $(CORE_RTL) >$@
	@! cat $(CORE_RTL) | cmp -s - $@ || { echo "$<: changes nothing in the RTL" >&2; false; }

$(BUILD)/faults/%/core.o: $(BUILD)/faults/%/faulty.v $(SHIM_SOURCES)
	$(VERILATE_CORE)

$(BUILD)/faults/%/lcd1621: $(BUILD)/faults/%/core.o $(MAIN_OBJECT) $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK)

.PRECIOUS: $(BUILD)/faults/%/faulty.v $(BUILD)/faults/%/core.o

test-unit: $(FAULTS:%=$(BUILD)/faults/%/lcd1621)

# Likewise tb/faults/decoder/NAME.sed for the transfer decoder, and $(BUILD)/decoder-faults/NAME.
DECODER_FAULTS := $(basename $(notdir $(wildcard tb/faults/decoder/*.sed)))

$(BUILD)/decoder-faults/%.o: tb/faults/decoder/%.sed csrc/bench/decoder.c $(INTERNALS)
	@mkdir -p $(@D)
	@sed -f $< csrc/bench/decoder.c >$(@:.o=.c)
	@! cmp -s csrc/bench/decoder.c $(@:.o=.c) || { echo "$<: changes nothing" >&2; false; }
	@$(COMPILE_C) -w -c $(@:.o=.c) -o $@

$(DECODER_FAULTS:%=$(BUILD)/decoder-faults/%): %: %.o $(MAIN_OBJECT) $(VERILATED_CORE) \
                                               $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK)

test-unit: $(DECODER_FAULTS:%=$(BUILD)/decoder-faults/%)
