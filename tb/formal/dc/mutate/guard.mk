# make mutate-guard tries mutants of the DC guard against the two claims that are proved of it.

GUARD_MUTANTS ?= 300

.PHONY: mutate-guard

mutate-guard: ## try mutants of the FPGA's DC guard against its claims [GUARD_MUTANTS=300]
	@$(NEED) yosys
	@tb/formal/dc/mutate/mutate.sh $(BUILD)/mutate-guard $(GUARD_MUTANTS) $(MUTATION_SEED) $(DRIVER_RTL)
