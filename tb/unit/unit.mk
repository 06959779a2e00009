# The Criterion tests: every .c file here, in one program. TESTS='suite/*' picks some.

TEST_PACKAGES += libcriterion-dev:criterion/criterion.h bsdutils:script
TEST_TARGETS += test-unit

UNIT_TESTS := $(BUILD)/unit-tests
UNIT_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tb/unit/*.c))

$(UNIT_OBJECTS): WARNINGS := -Wall -Wextra

$(UNIT_TESTS): $(UNIT_OBJECTS) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	$(SAY) link $@
	@$(LINK) -lcriterion

# A fragment whose files the tests need adds them as prerequisites of test-unit.
.PHONY: test-unit
test-unit: $(UNIT_TESTS) $(PROGRAM)
	@LCD1621_BUILD=$(BUILD) $(UNIT_TESTS) $(if $(TESTS),--filter '$(TESTS)')

-include $(UNIT_OBJECTS:.o=.d)
