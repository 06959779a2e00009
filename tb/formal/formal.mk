# make formal proves each NAME_property.v by induction. Each faults/NAME-FAULT.sed plants a fault in
# the core, on which that proof must fail.

CI_TARGETS += formal
LINT_TARGETS += lint-formal

PROOFS := $(patsubst tb/formal/%_property.v,%,$(wildcard tb/formal/*_property.v))
REFUTATIONS := $(basename $(notdir $(wildcard tb/formal/faults/*.sed)))

.PHONY: formal formal-all lint-formal

formal: ## prove the core's properties
	@$(NEED) yosys iverilog
	@$(MAKE) $(THEN) formal-all

formal-all: $(PROOFS:%=prove-%) $(REFUTATIONS:%=refute-%)

prove-%: $(CORE_RTL)
	@tb/formal/prove.sh $(BUILD)/formal/$* $* proved $^

refute-%: tb/formal/faults/%.sed $(CORE_RTL)
	@mkdir -p $(BUILD)/formal
	@sed -f $^ >$(BUILD)/formal/$*.v
	@tb/formal/prove.sh $(BUILD)/formal/$* $(firstword $(subst -, ,$*)) refuted $(BUILD)/formal/$*.v

# properties.v and tour.v are left to Yosys and Icarus, whose own features they use.
lint-formal:
	@for file in tb/formal/bus_observer.v tb/formal/*_property.v; do \
	    $(VERILATOR) --lint-only -Wall $$file || exit; done
