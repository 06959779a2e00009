# The diagnosis against seeded hosts. docs/internals/diagnosis.md has the method and the figures.

TEST_TARGETS += test-diagnosis

HOSTS ?= 1000
FIRST_HOST ?= 1
DIAGNOSIS_TRIAL := $(BUILD)/diagnosis-trial

$(DIAGNOSIS_TRIAL): $(call OBJECTS_IN,tb/diagnosis) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	$(SAY) link $@
	@$(LINK)

.PHONY: diagnosis test-diagnosis

diagnosis: program ## how often the true cause stands first, over HOSTS seeded hosts
	@$(MAKE) $(THEN) --silent $(DIAGNOSIS_TRIAL)
	@$(DIAGNOSIS_TRIAL) $(HOSTS) $(FIRST_HOST)

test-diagnosis: $(DIAGNOSIS_TRIAL)
	@$< 380 >$<.txt && tail -n 2 $<.txt || { cat $<.txt; false; }
