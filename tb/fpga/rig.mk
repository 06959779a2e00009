# The rig: the FPGA tops, clock by clock, beside the golden model. $(RIGS)/NAME/rig is a program.
#
# make fpga-sweep finds the bus limits. The unit tests use the rigs that are built from the RTL.

TEST_PACKAGES += iverilog
LINT_TARGETS += lint-rig

RIGS := $(BUILD)/rigs
RIG_OBJECTS := $(call OBJECTS_IN,tb/fpga)
RIG_SHIM := tb/fpga/rig_shim.cpp
RIG_SOURCES := tb/fpga/rig.v $(RIG_SHIM) tb/fpga/rig_shim.h tb/fpga/rig.mk
SIMULATED_BOARD_RTL := $(filter-out %_pll.v,$(wildcard rtl/*.v rtl/fpga/*.v rtl/fpga/boards/*.v)) \
                       tb/fpga/ideal/lcd1621_ice40_pll.v
RTL_RIGS := $(patsubst %,$(RIGS)/%/rig,12mhz bm1621-tristate hx8k preset faulty)

$(RIGS)/hx8k/rig.o: RIG_FLAGS := -DBOARD=lcd1621_hx8k -GCLK_HZ=48000000
$(RIGS)/preset/rig.o: RIG_FLAGS := -DEMULATOR -GBAUD=1000000 -GPRESET="128'h290103"
$(RIGS)/faulty/rig.o: RIG_FLAGS := -DEMULATOR -GBAUD=1000000
$(RIGS)/bm1621-tristate/rig.o: RIG_FLAGS := -GCLK_HZ=13560000 -GPART='"bm1621"' -GPADS='"tristate"'

VERILATE_RIG = $(call VERILATE,rig,Vrig,-O3 $(RIG_FLAGS))

$(filter-out %/faulty/rig.o,$(RTL_RIGS:=.o)): $(RIG_SOURCES) $(SIMULATED_BOARD_RTL)
	$(VERILATE_RIG)

$(RIGS)/faulty/rig.o: $(RIG_SOURCES) $(RIGS)/faulty/core.v $(wildcard rtl/fpga/*.v)
	$(VERILATE_RIG)

$(RIGS)/faulty/core.v: tb/fpga/planted_faults.sed $(wildcard rtl/*.v)
	@mkdir -p $(@D)
	@sed -f $^ >$@

$(RIGS)/%/rig: $(RIGS)/%/rig.o $(RIG_OBJECTS) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK)

.SECONDARY: $(RIG_OBJECTS)
.PHONY: fpga-sweep lint-rig

test-unit: $(RTL_RIGS)

fpga-sweep: ## find the fastest bus that the FPGA designs follow
	@$(NEED) $(BUILD_PACKAGES)
	@$(MAKE) $(THEN) --output-sync=target sweep-12mhz sweep-hx8k

sweep-%: $(RIGS)/%/rig
	@echo "$*:" && $< sweep

lint-rig: $(RIGS)/12mhz/rig.o
	@$(VERILATOR) --lint-only -Wall --top-module rig tb/fpga/rig.v rtl/*.v rtl/fpga/*.v
	@$(COMPILE_VERILATED) $(WARNINGS) -Werror -isystem $(<:.o=.model) -fsyntax-only $(RIG_SHIM)
