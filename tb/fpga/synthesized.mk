# make fpga-netlist runs what Yosys made against the golden model: the core in place of the
# Verilated one, and the boards' designs in the rig.

CI_TARGETS += fpga-netlist

NETLISTS := $(BUILD)/netlists
NETLIST_RIGS := $(BUILD)/rigs/netlist-pwm/rig $(BUILD)/rigs/netlist-tristate/rig
NETLIST_VECTORS = $(filter-out vectors/long/%,$(wildcard vectors/*/*.vec))
NETLIST_RIG_VECTORS := $(patsubst %,vectors/%.vec,parts/cms1621 lcd/bias-1-2-3com \
                       serial/read-modify-write serial/cs-low-at-power-on)
REAL_CAPTURES := ../shared/captures

# Each cell becomes Yosys's model of it, and the LUTs' constants are folded for speed.
define WRITE_NETLIST
	@mkdir -p $(@D)
	$(SAY) netlist $@
	@yosys -q -w 'limited support for tri-state' -p 'read_json $<; delete =A:blackbox =A:whitebox' \
	    -p 'read_verilog -defer +/ice40/cells_sim.v; hierarchy -top $(1); proc; flatten -wb' \
	    -p 'hierarchy -top $(1); simplemap t:$$mux; splitnets; opt_expr -keepdc -mux_bool; opt_merge' \
	    -p 'techmap -map +/simcells.v t:$$_TBUF_; rename -hide; opt_clean -purge' \
	    -p 'write_verilog -noattr $@'
endef

$(NETLISTS)/core.v: $(BUILD)/fpga/core/untied.json
	$(call WRITE_NETLIST,lcd1621_core)

$(NETLISTS)/glass-%.v: $(BUILD)/fpga/cms1621/glass-%.json
	$(call WRITE_NETLIST,lcd1621_glass_top)

$(NETLISTS)/monitor.v: $(BUILD)/fpga/cms1621/monitor.json
	$(call WRITE_NETLIST,lcd1621_monitor_top)

$(NETLISTS)/core.o: $(NETLISTS)/core.v $(SHIM_SOURCES)
	$(VERILATE_CORE)

$(NETLISTS)/lcd1621: $(NETLISTS)/core.o $(MAIN_OBJECT) $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK)

$(NETLIST_RIGS:=.o): RIG_FLAGS = -DNETLIST -GPADS='"$*"'
$(NETLIST_RIGS:=.o): $(BUILD)/rigs/netlist-%/rig.o: tb/fpga/rig.v rtl/lcd1621_part_number.v \
                     $(NETLISTS)/glass-%.v $(NETLISTS)/monitor.v $$(RIG_SHIM) tb/fpga/rig_shim.h
	$(VERILATE_RIG)

.PHONY: fpga-netlist netlist-core netlist-capture

fpga-netlist: ## run the synthesized netlists against the golden model
	@$(NEED) $(BUILD_PACKAGES) yosys
	@$(MAKE) $(THEN) --output-sync=target netlist-core netlist-pwm netlist-tristate netlist-capture

# Shows the last line of a command's words, or all of them if it fails.
IN_BRIEF = >$(NETLISTS)/$@.log && echo "  $@: $$(tail -n 1 $(NETLISTS)/$@.log)" || \
           { cat $(NETLISTS)/$@.log; false; }

netlist-core: $(NETLISTS)/lcd1621
	@$< run $(NETLIST_VECTORS) $(IN_BRIEF)
	@$< random --seed 1 $(IN_BRIEF)

.PHONY: netlist-pwm netlist-tristate
netlist-pwm netlist-tristate: netlist-%: $(BUILD)/rigs/netlist-%/rig
	@$< play $(NETLIST_RIG_VECTORS) $(IN_BRIEF)
	@$< host $(IN_BRIEF)

netlist-capture: $(NETLISTS)/lcd1621 $(BUILD)/rigs/netlist-pwm/rig
ifeq ($(wildcard $(REAL_CAPTURES)/jjrc_runtime.csv),)
	@echo "  $@: skipped, since there are no real captures"
else
	@$< replay $(REAL_CAPTURES)/jjrc_runtime.csv $(IN_BRIEF)
	@$< replay $(REAL_CAPTURES)/jjrc_power_on.csv --save $(NETLISTS)/capture.vec $(IN_BRIEF)
	@$(BUILD)/rigs/netlist-pwm/rig play $(NETLISTS)/capture.vec $(IN_BRIEF)
endif
