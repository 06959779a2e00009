# make fpga builds the boards' designs (boards.mk), sizes and times the core, and prints the figures.

CI_TARGETS += fpga
LINT_TARGETS += lint-fpga

FPGA := $(BUILD)/fpga
FPGA_PACKAGES := yosys nextpnr-ice40 fpga-icestorm:icepack
FPGA_MAKEFILE := rtl/fpga/fpga.mk

SIZED_CORES := cms1621 cms1621c cms1621e tm1621 cs1621b bm1621 ht1621 \
               ht1621d tm1621c tm1621d untied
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
.PRECIOUS: $(FPGA)/core/%.json

CORE_FIGURES := $(SIZED_CORES:%=$(FPGA)/core/%.packed) $(OTHER_FAMILIES:%=$(FPGA)/core/%.stat) \
                $(FPGA)/core/timed.asc

fpga: ## build all boards and size the core, or one [BOARD= CHIP= PADS= PRESET= CONTRAST=]
	$(if $(WRONG_CHOICE),$(error $(WRONG_CHOICE)))
	@$(NEED) $(FPGA_PACKAGES)
	@$(MAKE) $(THEN) fpga-all

fpga-all: $$(BOARD_FILES) $(if $(BOARD),,$(CORE_FIGURES) $(FPGA)/irq-inside.kept)
	@rtl/fpga/figures.sh $(CORE_MOST_CELLS) $^

# ---- The core alone ----

$(FPGA)/core/%.json: $(wildcard rtl/*.v) tb/fpga/tied_core.v $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call SYNTHESIZE,tied_core,-set PART "$*")

$(FPGA)/core/untied.json: $(CORE_RTL) $(FPGA_MAKEFILE)
	$(SAY) yosys $@
	@$(call YOSYS,$(SYNTH_ICE40) -top lcd1621_core -json $@)

$(FPGA)/core/timed.json: $(wildcard rtl/*.v) tb/fpga/tied_core.v $(FPGA_MAKEFILE)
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

# An LED on o_irq_oe must keep the time base behind it, which one on o_irq_n does not.
$(FPGA)/irq-inside.v: tb/cases/hdl/irq.v
	@mkdir -p $(@D)
	@sed 's/o_irq_n(/o_irq_oe(/; s/!irq_n/irq_n/' $< >$@

$(FPGA)/irq-inside.kept: $(FPGA)/irq-inside.v $(wildcard rtl/*.v rtl/fpga/*.v)
	@$(call YOSYS,$(SYNTH_ICE40) -top irq_top; select -assert-min 50 t:SB_DFF*)
	@touch $@

LINT_FPGA = $(VERILATOR) --lint-only -Wall $(SIMULATED_BOARD_RTL) --top-module

lint-fpga:
	@$(LINT_FPGA) lcd1621_glass_top
	@$(LINT_FPGA) lcd1621_glass_top -GPADS='"tristate"' -GCLK_HZ=25175000
	@$(LINT_FPGA) lcd1621_monitor_top
	@$(LINT_FPGA) lcd1621_emulator -GPRESET="128'h290103" -GPADS='"tristate"'
	@for board in $(BOARDS); do $(LINT_FPGA) lcd1621_$$board || exit; done
	@$(LINT_FPGA) tied_core tb/fpga/tied_core.v
