# The Criterion tests: every .c file here, in one program. TESTS='suite/*' picks some.

TEST_PACKAGES += libcriterion-dev:criterion/criterion.h bsdutils:script
TEST_TARGETS += test-unit

UNIT_TESTS := $(BUILD)/unit-tests
UNIT_OBJECTS := $(call OBJECTS_IN,tb/unit)

$(UNIT_OBJECTS): WARNINGS := -Wall -Wextra

$(UNIT_TESTS): $(UNIT_OBJECTS) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	$(SAY) link $@
	@$(LINK) -lcriterion

# A fragment whose files the tests need adds them as prerequisites of test-unit.
.PHONY: test-unit
test-unit: $(UNIT_TESTS) $(PROGRAM) ## run the unit tests alone [TESTS='suite/*']
	@LCD1621_BUILD=$(BUILD) $(UNIT_TESTS) $(if $(TESTS),--filter '$(TESTS)')
