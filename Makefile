# make        builds build/lcd1621 and the libraries
# make run    builds the program, co-simulates a vector, shows the display and leaves a waveform
# make test   runs the tests
# make lint   runs the linters and the type check
#
# Every other target stands in a fragment beside its sources. Targets that a person types first
# install the Debian packages that they need; INSTALL_PACKAGES=no only lists them.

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
.PHONY: all program run test test-all lint lint-all ci clean

# Fragments add to BUILD_PACKAGES, TEST_PACKAGES, TEST_TARGETS, LINT_PACKAGES, LINT_TARGETS and
# CI_TARGETS. Those under csrc/*/ come first, since they can add sources and libraries.
include $(filter-out csrc/mk/%,$(wildcard csrc/*/*.mk csrc/*/*/*.mk))
include csrc/mk/build.mk
include $(wildcard tb/[a-h]*/*.mk) csrc/mk/libraries.mk csrc/mk/package.mk
include $(wildcard tb/[i-z]*/*.mk rtl/*/*.mk waves/*.mk)

all: program
	@$(MAKE) $(THEN) --silent $(LIBRARIES)

program:
	@$(NEED) $(BUILD_PACKAGES)
	@$(MAKE) $(THEN) --silent $(PROGRAM)

run: program
	$(PROGRAM) run $(VECTOR) --transfers --wave $(BUILD)/run.vcd

test:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(MAKE) $(THEN) --output-sync=target test-all

test-all: $(TEST_TARGETS)

lint:
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES) $(LINT_PACKAGES)
	@$(MAKE) $(THEN) --output-sync=target lint-all

lint-all: $(LINT_TARGETS)

# What CI runs after the tests and the linters, one target at a time.
ci:
	@for target in $(CI_TARGETS); do $(MAKE) --no-print-directory $$target || exit; done

clean:
	rm -rf $(BUILD)
