# make mutate-c tries C_MUTANTS mutants of the C against the tests; docs/internals/mutation.md tells
# how. With TESTS='suite/*' it tries only the last run's survivors, against those tests.

TEST_TARGETS += test-mutate-c
LINT_TARGETS += lint-mutate-c

C_MUTANTS ?= 300
CLANG_BINDINGS = python3-clang:$(PYTHON_MODULES)/clang

GLASS_READERS := artwork artwork_filter dot glass_file glass_load shapes statement
MUTATED_FOLDERS := model check source/capture source/vector
NOT_READERS := csrc/source/capture/vector_writer.c csrc/source/vector/traffic.c
MUTATED_C = $(filter-out $(NOT_READERS),$(filter $(MUTATED_FOLDERS:%=csrc/%/%),$(SOURCES))) \
            $(GLASS_READERS:%=csrc/glass/%.c)

.PHONY: mutate-c test-mutate-c lint-mutate-c

mutate-c: ## try mutants of the C against the tests [C_MUTANTS=300]
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(CLANG_BINDINGS)
	@$(PYTHON) -B tb/mutate-c/mutate.py --build $(BUILD) --count $(C_MUTANTS) \
	    --seed $(MUTATION_SEED) --random-seeds $(RANDOM_TEST_SEEDS) --tests '$(TESTS)' \
	    --compiler '$(CC) -std=c11 $(OUR_CPPFLAGS) $(CPPFLAGS)' $(MUTATED_C)

test-mutate-c:
	@$(PYTHON) -B -m pytest -q -p no:cacheprovider tb/mutate-c

lint-mutate-c:
	$(PYTHON) -m mypy --config-file tb/python/mypy.ini --cache-dir $(BUILD)/lint/mypy-mutate-c \
	    tb/mutate-c
