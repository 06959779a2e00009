# The pin-level chip's example, in both simulators.

IVERILOG ?= iverilog
VVP ?= vvp
export IVERILOG VVP

CHIP_PACKAGES := iverilog:$(IVERILOG)
TEST_PACKAGES += $(CHIP_PACKAGES)
TEST_TARGETS += chip-example-icarus chip-example-verilator
LINT_TARGETS += lint-chip

CHIP_SOURCES := $(wildcard rtl/*.v tb/chip/lcd1621_*.v)
CHIP_EXAMPLE := tb/chip/example_bench.v tb/chip/example_host.v
CHIP_VERILATOR = $(VERILATOR) --timing --timescale 1ns/1ps -y rtl -y tb/chip

.PHONY: chip-example chip-example-icarus chip-example-verilator chip-cocotb lint-chip

chip-example: ## run the pin-level chip's example in Icarus and Verilator
	@$(NEED) $(BUILD_PACKAGES) $(CHIP_PACKAGES)
	@$(MAKE) $(THEN) --output-sync=target chip-example-icarus chip-example-verilator

$(BUILD)/chip/example.vvp: $(CHIP_EXAMPLE) $(CHIP_SOURCES)
	@mkdir -p $(@D)
	@$(IVERILOG) -y rtl -y tb/chip -o $@ $<

$(BUILD)/chip/verilated/Vexample_bench: $(CHIP_EXAMPLE) $(CHIP_SOURCES)
	@rm -rf $(@D) && mkdir -p $(@D)
	$(SAY) verilate $<
	@MAKEFLAGS= $(CHIP_VERILATOR) --binary -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' --Mdir $(@D) $< \
	    >$(@D)/log

# Shows what the command printed, and fails unless it said PASS.
SHOW_PASS = said=$$($(2)) && echo "$$said" | sed '/$$finish/d; s/^/  $(1): /' && \
            echo "$$said" | grep -qx PASS

chip-example-icarus: $(BUILD)/chip/example.vvp
	@$(call SHOW_PASS,Icarus,$(VVP) -n $<)

chip-example-verilator: $(BUILD)/chip/verilated/Vexample_bench
	@$(call SHOW_PASS,Verilator,$<)

# Debian has no cocotb, so this runs only where it has been installed.
chip-cocotb: ## run the pin-level chip's cocotb example
	@command -v cocotb-config >/dev/null || { echo "cocotb-config is not on the PATH" >&2; false; }
	@rm -rf $(BUILD)/chip/cocotb && mkdir -p $(BUILD)/chip && cp -r tb/chip/cocotb $(BUILD)/chip/
	@MAKEFLAGS= $(MAKE) -C $(BUILD)/chip/cocotb LCD1621=$(CURDIR)
	@! grep -q '<failure' $(BUILD)/chip/cocotb/results.xml

test-unit: $(BUILD)/chip/example.vvp $(BUILD)/chip/verilated/Vexample_bench

lint-chip:
	$(CHIP_VERILATOR) --lint-only -Wall tb/chip/example_bench.v
	$(CHIP_VERILATOR) --lint-only -Wall tb/chip/tasks_bench.v
