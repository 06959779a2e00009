# The second simulator: every vector on the pin-level chip in Icarus, against the golden model.
# `make test` runs all but vectors/long/, and `make test-icarus-long` runs those.

TEST_TARGETS += test-icarus
LINT_TARGETS += lint-icarus
CI_TARGETS += test-icarus-long

ICARUS_SCRIPTER := $(BUILD)/icarus/write-script
ICARUS_OBJECTS := $(call OBJECTS_IN,tb/icarus)
ICARUS_PASSES := $(patsubst vectors/%.vec,$(BUILD)/icarus/%.passed,$(wildcard vectors/*/*.vec))
ICARUS_LONG_PASSES := $(filter $(BUILD)/icarus/long/%,$(ICARUS_PASSES))

.PHONY: test-icarus test-icarus-long icarus-long lint-icarus

$(ICARUS_SCRIPTER): $(ICARUS_OBJECTS) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	@mkdir -p $(@D)
	$(SAY) link $@
	@$(LINK)

$(BUILD)/icarus/%.passed: vectors/%.vec $(ICARUS_SCRIPTER) tb/icarus/run-vector.sh \
                          tb/icarus/vector_bench.v $(wildcard rtl/*.v tb/chip/lcd1621_*.v)
	@mkdir -p $(@D)
	@BUILD=$(BUILD) tb/icarus/run-vector.sh $< $(basename $@) >$@ || { cat $@; false; }
	@rm -f $(basename $@).vvp $(basename $@).script

test-icarus: $(filter-out $(ICARUS_LONG_PASSES),$(ICARUS_PASSES))
	@echo "  Icarus: $(words $^) vectors agree with the golden model"

icarus-long: $(ICARUS_LONG_PASSES)
	@echo "  Icarus: $(words $^) long vectors agree with the golden model"

test-icarus-long: ## run the long vectors in Icarus
	@$(NEED) $(BUILD_PACKAGES) $(CHIP_PACKAGES)
	@$(MAKE) $(THEN) icarus-long

test-unit: $(ICARUS_SCRIPTER)

# Icarus has no way to make its warnings fatal. The RTL has no time unit, since it has no delays.
lint-icarus:
	@for bench in tb/icarus/*_bench.v tb/chip/*_bench.v; do \
	    ! $(IVERILOG) -g2005 -Wall -Wno-timescale -t null \
	        -y rtl -y tb/chip $$bench 2>&1 | grep . || exit; \
	done
