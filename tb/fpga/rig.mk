# The rig: the FPGA tops, clock by clock, beside the golden model. $(RIGS)/NAME/rig is a program.
#
# make fpga-sweep finds the bus limits. The unit tests use the rigs that are built from the RTL.

TEST_PACKAGES += iverilog
LINT_TARGETS += lint-rig

RIGS := $(BUILD)/rigs
RIG_OBJECTS := $(call OBJECTS_IN,tb/fpga)
RIG_SHIM := tb/fpga/rig_shim.cpp
RTL_RIGS := $(patsubst %,$(RIGS)/%/rig,12mhz 48mhz bm1621-tristate)

$(RIGS)/48mhz/rig.o: RIG_FLAGS := -GCLK_HZ=48000000
$(RIGS)/bm1621-tristate/rig.o: RIG_FLAGS := -GCLK_HZ=13560000 -GPART='"bm1621"' -GPADS='"tristate"'

VERILATE_RIG = $(call VERILATE,rig,Vrig,-O3 $(RIG_FLAGS))

$(RTL_RIGS:=.o): tb/fpga/rig.v $(wildcard rtl/*.v rtl/fpga/*.v) $(RIG_SHIM) tb/fpga/rig_shim.h \
                tb/fpga/rig.mk
	$(VERILATE_RIG)

$(RIGS)/%/rig: $(RIGS)/%/rig.o $(RIG_OBJECTS) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK)

.SECONDARY: $(RIG_OBJECTS)
.PHONY: fpga-sweep lint-rig

test-unit: $(RTL_RIGS)

fpga-sweep: ## find the fastest bus that the FPGA designs follow
	@$(NEED) $(BUILD_PACKAGES)
	@$(MAKE) $(THEN) --output-sync=target sweep-12mhz sweep-48mhz

sweep-%: $(RIGS)/%/rig
	@echo "$*:" && $< sweep

lint-rig: $(RIGS)/12mhz/rig.o
	@$(VERILATOR) --lint-only -Wall --top-module rig tb/fpga/rig.v rtl/*.v rtl/fpga/*.v
	@$(COMPILE_VERILATED) $(WARNINGS) -Werror -isystem $(<:.o=.model) -fsyntax-only $(RIG_SHIM)
