# make fpga-netlist runs what Yosys made against the golden model: the core in place of the
# Verilated one, and a board's design in the rig. BOARD=NAME takes that board alone, and BOARD=all
# each in turn.

CI_TARGETS += fpga-netlist

NETLISTS := $(BUILD)/netlists
NETLIST_VECTORS = $(filter-out vectors/long/%,$(wildcard vectors/*/*.vec))
NETLIST_RIG_VECTORS := $(patsubst %,vectors/%.vec,parts/cms1621 lcd/bias-1-2-3com \
                       serial/read-modify-write serial/cs-low-at-power-on)
FAST_HOST := --wr-low 81ns --wr-high 81ns --data-setup 40ns --data-hold 41ns --cs-high 81ns
REAL_CAPTURES := ../shared/captures

# $(call WRITE_NETLIST,top,family)
# Each cell becomes Yosys's model of it, and the LUTs' constants are folded for speed.
define WRITE_NETLIST
	@mkdir -p $(@D)
	$(SAY) netlist $@
	@yosys -q -w 'limited support for tri-state' -p 'read_json $<; delete =A:blackbox =A:whitebox' \
	    -p 'techmap -map tb/fpga/ideal/ice40_pll_cells.v' \
	    -p 'read_verilog -defer +/$(2)/cells_sim.v; hierarchy -top $(1); proc; flatten -wb' \
	    -p 'hierarchy -top $(1); simplemap t:$$mux; splitnets; opt_expr -keepdc -mux_bool; opt_merge' \
	    -p 'techmap -map +/simcells.v t:$$_TBUF_; rename -hide; opt_clean -purge' \
	    -p 'write_verilog -noattr $@'
endef

$(NETLISTS)/core.v: $(BUILD)/fpga/core/untied.json
	$(call WRITE_NETLIST,lcd1621_core,ice40)

$(NETLISTS)/%.board.v: $(BUILD)/fpga/cms1621/%.json
	$(call WRITE_NETLIST,$(call TOP_OF,$*),$(call FAMILY_OF,$*))

$(NETLISTS)/core.o: $(NETLISTS)/core.v rtl/lcd1621_package.v $(SHIM_SOURCES)
	$(VERILATE_CORE)

$(NETLISTS)/lcd1621: $(NETLISTS)/core.o $(MAIN_OBJECT) $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK)

$(BUILD)/rigs/netlist-%/rig.o: RIG_FLAGS = -GCLK_HZ=$(call MHZ_OF,$*)000000 \
    $(if $(call PADS_OF,$*),-DBOARD=$(call TOP_OF,$*) -GSEGS=$(call SEGS_OF,$*) \
         -GPADS='"$(call PADS_OF,$*)"',-DLISTENER=$(call TOP_OF,$*)) \
    $(if $(filter ulx3s-% arty-%,$*),-DBUTTONS_HIGH)
$(BUILD)/rigs/netlist-%/rig.o: $(NETLISTS)/%.board.v $$(RIG_SOURCES) $(wildcard rtl/*.v rtl/fpga/*.v)
	$(VERILATE_RIG)

NETLIST_BOARDS = $(if $(filter all,$(BOARD)),$(BOARDS),$(or $(BOARD),hx8k))
NETLIST_TARGETS = $(if $(BOARD),,netlist-core netlist-capture) \
                  $(foreach board,$(NETLIST_BOARDS),netlist-of-$(call DESIGN_OF,$(board)))

.PHONY: fpga-netlist netlist-core netlist-capture
.PRECIOUS: $(NETLISTS)/%.board.v $(BUILD)/rigs/netlist-%/rig.o $(BUILD)/rigs/%/rig

fpga-netlist: ## run the synthesized netlists against the golden model [BOARD=name|all PADS=]
	@$(NEED) $(BUILD_PACKAGES) yosys
	@$(MAKE) $(THEN) --output-sync=target CHIP=cms1621 PRESET=0 CONTRAST=16 $(NETLIST_TARGETS)

# Shows the last line of a command's words, or all of them if it fails.
IN_BRIEF = >$(NETLISTS)/$@.log && echo "  $@: $$(tail -n 1 $(NETLISTS)/$@.log)" || \
           { cat $(NETLISTS)/$@.log; false; }

netlist-core: $(NETLISTS)/lcd1621
	@$< run $(NETLIST_VECTORS) $(IN_BRIEF)
	@$< random --seed 1 $(IN_BRIEF)

netlist-of-%: $(BUILD)/rigs/netlist-%/rig $(PROGRAM)
	@$< play $(NETLIST_RIG_VECTORS) $(IN_BRIEF)
	@$< host $(FAST_HOST) $(IN_BRIEF)
	@$< serve '$(PROGRAM) run vectors/serial/read-modify-write.vec --board $$PORT' $(IN_BRIEF)
	@$< buttons | grep '^self-test: ready 0, flags 1, .*RAM FFFF' $(IN_BRIEF)

netlist-capture: $(NETLISTS)/lcd1621 $(BUILD)/rigs/netlist-hx8k-pwm/rig
ifeq ($(wildcard $(REAL_CAPTURES)/jjrc_runtime.csv),)
	@echo "  $@: skipped, since there are no real captures"
else
	@$< replay $(REAL_CAPTURES)/jjrc_runtime.csv $(IN_BRIEF)
	@$< replay $(REAL_CAPTURES)/jjrc_power_on.csv --save $(NETLISTS)/capture.vec $(IN_BRIEF)
	@$(BUILD)/rigs/netlist-hx8k-pwm/rig play $(NETLISTS)/capture.vec $(IN_BRIEF)
endif
