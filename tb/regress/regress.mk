# Every vector, and seeded random traffic, with RTL and golden model in lockstep and every tick
# simulated.

TEST_TARGETS += test-vectors test-random
RANDOM_TEST_SEEDS := 1-18

.PHONY: test-vectors test-random regress regress-all

test-vectors: $(PROGRAM)
	@$(PROGRAM) run --no-recurrence $(sort $(wildcard vectors/*/*.vec)) >$(BUILD)/vectors.log \
	    && tail -n 1 $(BUILD)/vectors.log || { cat $(BUILD)/vectors.log; exit 1; }

# A failing seed leaves its vector in the working folder.
test-random: $(PROGRAM)
	@cd $(BUILD) && ./lcd1621 random --no-recurrence --seed $(RANDOM_TEST_SEEDS)

# The long regression, one job for each seed: make regress SEEDS=101-200 COUNT=10000
SEEDS ?= 1-108
COUNT ?= 10000
REGRESS_SEEDS = $(shell seq $(firstword $(subst -, ,$(SEEDS))) $(lastword $(subst -, ,$(SEEDS))))
REGRESS_LOGS = $(REGRESS_SEEDS:%=$(BUILD)/regress/%-of-$(COUNT).log)

regress: program ## run long random traffic in lockstep [SEEDS=1-108] [COUNT=10000]
	@$(MAKE) $(THEN) --keep-going regress-all

regress-all: $(REGRESS_LOGS)
	@awk '{ for (i = 2; i <= NF; i++) sum[$$i] += $$(i - 1) } END { printf \
	    "%d seeds, %d transfers, %d frames compared, %d mismatches\n", NR, sum["transfers,"], \
	    sum["frames"] + sum["frame"], sum["mismatches"] }' $^

$(BUILD)/regress/%-of-$(COUNT).log: $(PROGRAM)
	@mkdir -p $(@D)
	@cd $(@D) && ../lcd1621 random --no-recurrence --seed $* --count $(COUNT) --quiet >$(@F) || \
	    { cat $(@F); false; }
