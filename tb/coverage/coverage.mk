# make coverage measures what the tests reach; docs/internals/verification.md gives the bars.
# make coverage-rtl and make coverage-c are its halves.

CI_TARGETS += coverage-rtl
LINT_TARGETS += lint-coverage

COVERAGE := $(BUILD)/coverage
COLLECT_OBJECTS := $(call OBJECTS_IN,tb/coverage)
C_LINES_BAR := 90

.PHONY: coverage coverage-rtl coverage-c coverage-rtl-report lint-coverage

coverage: ## measure what the tests reach, in the RTL and the C
	@$(MAKE) --no-print-directory coverage-rtl
	@$(MAKE) --no-print-directory coverage-c

# ---- The RTL's lines and toggles, and the functional bins ----

coverage-rtl:
	@$(NEED) $(BUILD_PACKAGES)
	@$(MAKE) $(THEN) coverage-rtl-report

coverage-rtl-report: $(COVERAGE)/counts
	@awk -f tb/coverage/report.awk tb/coverage/exclusions.txt $<

$(COVERAGE)/core.o: $(CORE_RTL) $(SHIM_SOURCES)
	$(call VERILATE_CORE,--coverage-line --coverage-toggle)

$(COVERAGE)/rtl_counters.o: tb/coverage/rtl_counters.cpp tb/coverage/rtl_counters.h
	@mkdir -p $(@D)
	@$(COMPILE_VERILATED) -c $< -o $@

$(COVERAGE)/collect: $(COLLECT_OBJECTS) $(COVERAGE)/rtl_counters.o $(COVERAGE)/core.o \
                     $(BUILD)/verilated/verilated_cov.o $(VERILATOR_RUNTIME) $(INTERNALS)
	@$(LINK)

# Each run opens the standard output afresh, so that must be a pipe.
$(COVERAGE)/counts: $(COVERAGE)/collect $(wildcard vectors/*/*.vec)
	$(SAY) collect $@
	@$< $(subst -, ,$(RANDOM_TEST_SEEDS)) vectors/commands/every-byte.vec $(filter %.vec,$^) | cat >$@
	@tail -n 1 $@ | grep -qx end

# ---- The lines of C: all of make test, on a build of its own ----

# Some tests run chips on threads, which would race on plain counters. Even so gcov can derive a
# negative count for a branch, at which gcovr would stop; only lines are judged.
coverage-c:
	@$(NEED) gcovr
	@mkdir -p $(COVERAGE)/c && find $(COVERAGE)/c -name '*.gcda' -delete
	@$(MAKE) --no-print-directory BUILD=$(COVERAGE)/c LDFLAGS=--coverage \
	    CFLAGS='-Og --coverage -fprofile-update=atomic' test
	@gcovr --gcov-ignore-parse-errors --root . \
	    --filter 'csrc/.*\.[ch]$$' --txt $(COVERAGE)/c.txt --print-summary \
	    --html-details $(COVERAGE)/c/index.html --fail-under-line $(C_LINES_BAR) \
	    $(COVERAGE)/c/obj/csrc

lint-coverage:
	@$(COMPILE_VERILATED) $(WARNINGS) -Werror -fsyntax-only tb/coverage/rtl_counters.cpp
