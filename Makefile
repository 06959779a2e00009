# `make help` lists the targets. Those that a person types first install the Debian packages that
# they need; INSTALL_PACKAGES=no only lists them.
#
# Every other target stands in a fragment beside its sources. csrc/mk/common.mk says how to write one.

BUILD ?= build
VECTOR ?= vectors/lcd/published-figure.vec

NEED := csrc/mk/need-packages.sh
export INSTALL_PACKAGES

# The real work is done by a second make, which sees the tools that the first one installed.
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN))
THEN = --no-print-directory $(JOBS)

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
.SECONDEXPANSION:
.PHONY: all program run test test-all lint lint-all ci clean help

COMMON := csrc/mk/common.mk
FRAGMENTS := $(filter-out $(COMMON),$(sort $(shell find csrc rtl tb waves -name '*.mk')))
include $(COMMON) $(FRAGMENTS)

all: program ## build build/lcd1621 and the libraries (the default)
	@$(MAKE) $(THEN) --silent $(LIBRARIES)

program:
	@$(NEED) $(BUILD_PACKAGES)
	@$(MAKE) $(THEN) --silent $(PROGRAM)

run: program ## co-simulate a vector, show the display and leave a waveform [VECTOR=file]
	$(PROGRAM) run $(VECTOR) --transfers --wave $(BUILD)/run.vcd

test: ## run the tests
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(MAKE) $(THEN) --output-sync=target test-all

test-all: $(TEST_TARGETS)

lint: ## run the linters and the type checks
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(LINT_PACKAGES)
	@$(MAKE) $(THEN) --output-sync=target lint-all

lint-all: $(LINT_TARGETS)

ci: ## run the slower checks that CI runs after test and lint
	@for target in $(CI_TARGETS); do $(MAKE) --no-print-directory $$target || exit; done

clean: ## remove all that was built
	rm -rf $(BUILD)

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z][a-z0-9-]*:.*## / { printf "  make %-18s %s\n", $$1, $$2 }' \
	    Makefile $(FRAGMENTS)
