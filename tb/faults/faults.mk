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
