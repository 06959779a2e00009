# make mutate tries MUTANTS mutants of the core against the tests; docs/internals/mutation.md
# tells how. They are dealt out to batches, each one build. make mutate-sample tries the first.

CI_TARGETS += mutate-sample

MUTANTS ?= 1000
MUTATION_SEED ?= 1621
MUTANTS_PER_BATCH := 100

MUTATE := $(BUILD)/mutate/$(MUTANTS)-of-seed-$(MUTATION_SEED)
BATCH_COUNT = $(shell expr \( $(MUTANTS) + $(MUTANTS_PER_BATCH) - 1 \) / $(MUTANTS_PER_BATCH))
MUTATE_PACKAGES = $(BUILD_PACKAGES) yosys libcriterion-dev:criterion/criterion.h

.PHONY: mutate mutate-sample mutate-report

mutate: ## try mutants of the core against the tests [MUTANTS=1000]
	@$(NEED) $(MUTATE_PACKAGES)
	@$(MAKE) $(THEN) mutate-report BATCHES="$$(seq -s ' ' $(BATCH_COUNT))"

mutate-sample:
	@$(NEED) $(MUTATE_PACKAGES)
	@$(MAKE) $(THEN) mutate-report BATCHES=1

mutate-report: $(BATCHES:%=$(MUTATE)/batch-%/verdicts)
	@awk -f tb/mutate/report.awk $(MUTATE)/mutations.ys $^

# The clock is left alone: the core has one, ungated, and the proofs know no other. So more are
# drawn than are wanted. The fifth word of a line is the mutant's number.
$(MUTATE)/mutations.ys: $(CORE_RTL)
	@mkdir -p $(@D)
	@yosys -q -p 'read_verilog $^; prep -top lcd1621_core; write_rtlil $(@D)/core.il' \
	    -p "mutate -list $$(($(MUTANTS) * 11 / 10 + 10)) -seed $(MUTATION_SEED) -ctrl mutant 16 1 -o $@.drawn"
	@awk '!/-port (CLK|i_clk) / && count < $(MUTANTS) { $$5 = ++count; print }' $@.drawn >$@

$(MUTATE)/batch-%/mutations.ys: $(MUTATE)/mutations.ys
	@mkdir -p $(@D)
	@awk '(NR - 1) % $(BATCH_COUNT) + 1 == $*' $< >$@

$(MUTATE)/batch-%/mutated.v $(MUTATE)/batch-%/miter.blif: $(MUTATE)/batch-%/mutations.ys \
                                                          tb/mutate/netlists.sh tb/mutate/miter.v
	$(SAY) mutate $(@D)
	@tb/mutate/netlists.sh $(MUTATE)/core.il $(@D)

$(MUTATE)/batch-%/core.o: $(MUTATE)/batch-%/mutated.v tb/mutate/chosen_core.v \
                          rtl/lcd1621_package.v $(SHIM_SOURCES)
	$(VERILATE_CORE)

$(MUTATE)/batch-%/lcd1621: $(MUTATE)/batch-%/core.o $(MAIN_OBJECT) $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK)

$(MUTATE)/batch-%/port-tests: $(MUTATE)/batch-%/core.o $(BUILD)/obj/tb/unit/test_core_ports.o \
                              $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK) -lcriterion

BATCH_TOOLS := $(addprefix $(MUTATE)/batch-%/,lcd1621 port-tests miter.blif)

$(MUTATE)/batch-%/verdicts: $(BATCH_TOOLS) $(wildcard tb/mutate/*) $(wildcard vectors/*/*.vec)
	$(SAY) judge $(@D)
	@tb/mutate/judge.sh $(@D) $(RANDOM_TEST_SEEDS) >$@

.PRECIOUS: $(BATCH_TOOLS) $(addprefix $(MUTATE)/batch-%/,mutations.ys mutated.v core.o)
