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

# Host 700364 is sound, but its data hold a chance repair that would garble its picture.
test-diagnosis: $(DIAGNOSIS_TRIAL)
	@$< 1 700364 >$<.txt || { cat $<.txt; false; }
	@$< 380 >$<.txt && tail -n 2 $<.txt || { cat $<.txt; false; }
