# The linters and the type check.

LINT_PACKAGES += clang-format clang-tidy shellcheck
LINT_TARGETS += lint-format lint-tidy lint-types lint-rtl lint-shell lint-fragments \
                lint-layers

FORMATTED := $(shell find csrc tb docs/examples -name '*.[ch]' -o -name '*.cpp' -o -name '*.ino')
SCRIPTS := .ci/run $(shell find csrc tb rtl waves -name '*.sh')

# A fragment whose C needs other flags lints it itself, and lists it in TIDIED_ELSEWHERE.
TIDIED = $(filter-out $(TIDIED_ELSEWHERE),$(filter %.c,$(FORMATTED)))
TIDY_STAMPS = $(TIDIED:%=$(BUILD)/lint/%.tidy)
TYPE_STAMPS = $(SOURCES:%=$(BUILD)/lint/%.o)

.PHONY: format lint-format lint-tidy lint-types lint-rtl lint-shell lint-fragments \
        lint-layers

format: ## format the C and C++
	clang-format -i $(FORMATTED)

lint-format:
	@clang-format --dry-run --Werror $(FORMATTED)

lint-tidy: $$(TIDY_STAMPS) $(BUILD)/lint/$(SHIM).tidy

# clang-tidy counts aloud the warnings that it hides, so its words are shown only if it fails.
TIDY = mkdir -p $(@D) && clang-tidy --quiet $< -- $(OUR_CPPFLAGS) $(1) >$@.log 2>&1 && touch $@ || \
       { cat $@.log; false; }

$(BUILD)/lint/%.c.tidy: %.c .clang-tidy
	@mkdir -p $(@D) && $(CC) $(OUR_CPPFLAGS) $(CPPFLAGS) -MM -MP -MT $@ -MF $@.d $<
	@$(call TIDY,-std=c11)

$(BUILD)/lint/$(SHIM).tidy: $(SHIM) $(VERILATED_CORE) .clang-tidy
	@$(call TIDY,-std=gnu++17 $(VERILATED_CPPFLAGS) -isystem $(VERILATED_CORE:.o=.model))

lint-types: $$(TYPE_STAMPS) $(VERILATED_CORE)
	@$(COMPILE_VERILATED) $(WARNINGS) -Werror -isystem $(VERILATED_CORE:.o=.model) -fsyntax-only $(SHIM)

$(BUILD)/lint/%.c.o: %.c
	@mkdir -p $(@D)
	@$(COMPILE_C) -Werror -g0 -MMD -MP -c $< -o $@

-include $(foreach file,$(filter %.c,$(FORMATTED)),$(BUILD)/lint/$(file).d $(BUILD)/lint/$(file).tidy.d)

lint-rtl:
	$(VERILATOR) --lint-only -Wall --top-module lcd1621_core $(CORE_RTL)
	$(VERILATOR) --lint-only -Wall --top-module stepper csrc/engine/stepper.v $(CORE_RTL)
	$(VERILATOR) --lint-only -Wall rtl/lcd1621_part_number.v

lint-shell:
	shellcheck -x $(SCRIPTS)

lint-fragments:
	@tb/lint/check-fragments.sh $(FRAGMENTS)

lint-layers:
	@tb/lint/check-layers.sh csrc
