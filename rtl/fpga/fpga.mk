# make fpga [CHIP=name] builds the bitstreams, sizes and times the core, and prints the figures.

CI_TARGETS += fpga
LINT_TARGETS += lint-fpga

CHIP ?= cms1621
FPGA := $(BUILD)/fpga
FPGA_RTL := $(wildcard rtl/*.v rtl/fpga/*.v)
FPGA_PACKAGES := yosys nextpnr-ice40 fpga-icestorm:icepack
FPGA_MAKEFILE := rtl/fpga/fpga.mk

BITSTREAMS := $(patsubst %,$(FPGA)/$(CHIP)/%.bin,hx8k-pwm hx8k-tristate icestick icebreaker)
SIZED_CORES := cms1621 cms1621c cms1621e tm1621 cs1621b bm1621 ht1621 untied
OTHER_FAMILIES := ecp5 xilinx gowin
CORE_MOST_CELLS := 600
CORE_LEAST_MHZ := 100

# The counters are too short to gain from carry chains, and a rare clock enable costs a cell that a
# spare LUT input does not.
SYNTH_ICE40 := synth_ice40 -nocarry -dffe_min_ce_use 12
HX8K := --hx8k --package ct256

# $(call YOSYS,commands) and $(call NEXTPNR,options) leave their words in a log beside the target.
YOSYS = mkdir -p $(@D) && yosys -q -w 'limited support for tri-state' -l $@.log \
        -p 'read_verilog -defer $(filter %.v,$^); $(1)'
NEXTPNR = nextpnr-ice40 --quiet --log $@.log --seed 1 --json $< $(1) 2>$@.errors || \
          { cat $@.errors >&2; false; }
SYNTHESIZE = $(call YOSYS,chparam $(2) $(1); $(SYNTH_ICE40) -top $(1) -json $@)

.PHONY: fpga fpga-all lint-fpga
.PRECIOUS: $(FPGA)/%.json $(FPGA)/%.asc $(FPGA)/%/glass-pwm.json $(FPGA)/%/glass-tristate.json \
           $(FPGA)/%/monitor.json $(FPGA)/core/%.json

fpga: ## build the bitstreams, and size and time the core [CHIP=name]
	@$(NEED) $(FPGA_PACKAGES)
	@$(MAKE) $(THEN) fpga-all

fpga-all: $(BITSTREAMS) $(BITSTREAMS:.bin=.asc) $(SIZED_CORES:%=$(FPGA)/core/%.packed) \
          $(FPGA)/core/timed.asc $(OTHER_FAMILIES:%=$(FPGA)/core/%.stat)
	@rtl/fpga/figures.sh $(CORE_MOST_CELLS) $(filter-out %.asc,$^) $(FPGA)/core/timed.asc

# ---- Boards. nextpnr fails if the clock is missed. ----

$(FPGA)/%/glass-pwm.json: $(FPGA_RTL) $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call SYNTHESIZE,lcd1621_glass_top,-set PART "$*" -set PADS "pwm")

$(FPGA)/%/glass-tristate.json: $(FPGA_RTL) $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call SYNTHESIZE,lcd1621_glass_top,-set PART "$*" -set PADS "tristate")

$(FPGA)/%/monitor.json: $(FPGA_RTL) $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call SYNTHESIZE,lcd1621_monitor_top,-set PART "$*")

define PLACE_ON_BOARD
	$(SAY) nextpnr $@
	@$(call NEXTPNR,$(1) --pcf $(filter %.pcf,$^) --freq 12 --asc $@)
endef

$(FPGA)/$(CHIP)/hx8k-%.asc: $(FPGA)/$(CHIP)/glass-%.json rtl/fpga/boards/hx8k.pcf
	$(call PLACE_ON_BOARD,$(HX8K))

$(FPGA)/%/icestick.asc: $(FPGA)/%/monitor.json rtl/fpga/boards/icestick.pcf
	$(call PLACE_ON_BOARD,--hx1k --package tq144)

$(FPGA)/%/icebreaker.asc: $(FPGA)/%/monitor.json rtl/fpga/boards/icebreaker.pcf
	$(call PLACE_ON_BOARD,--up5k --package sg48)

$(FPGA)/%.bin: $(FPGA)/%.asc
	@icepack $< $@

# ---- The core alone ----

$(FPGA)/core/%.json: $(FPGA_RTL) tb/fpga/tied_core.v $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call SYNTHESIZE,tied_core,-set PART "$*")

$(FPGA)/core/untied.json: $(CORE_RTL) $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call YOSYS,$(SYNTH_ICE40) -top lcd1621_core -json $@)

$(FPGA)/core/timed.json: $(FPGA_RTL) tb/fpga/tied_core.v $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call SYNTHESIZE,tied_core,-set REGISTERED 1)

$(FPGA)/core/%.packed: $(FPGA)/core/%.json
	@$(call NEXTPNR,$(HX8K) --pack-only)
	@touch $@

$(FPGA)/core/timed.asc: $(FPGA)/core/timed.json
	$(SAY) nextpnr $@
	@$(call NEXTPNR,$(HX8K) --freq $(CORE_LEAST_MHZ) --asc $@)

# Latches are sought before mapping, which may hide one in a LUT.
NO_LATCH := hierarchy -top lcd1621_core; proc; select -assert-none t:$$*latch* t:$$sr

$(FPGA)/core/%.stat: $(CORE_RTL) $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call YOSYS,$(NO_LATCH); flatten; synth_$* -top lcd1621_core; check -assert; tee -o $@ stat)

LINT_FPGA = $(VERILATOR) --lint-only -Wall $(FPGA_RTL) --top-module

lint-fpga:
	@$(LINT_FPGA) lcd1621_glass_top
	@$(LINT_FPGA) lcd1621_glass_top -GPADS='"tristate"' -GCLK_HZ=25175000
	@$(LINT_FPGA) lcd1621_monitor_top
	@$(LINT_FPGA) tied_core tb/fpga/tied_core.v
