# The tests under ASan, LeakSanitizer and UBSan. docs/internals/verification.md tells more.

CI_TARGETS += sanitize

SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SANITIZE_CFLAGS := -O1 -g1 -fno-omit-frame-pointer $(SANITIZERS)

# Where the kernel spreads addresses over 32 bits, a PIE can land on the heap of Debian 12's ASan.
SANITIZE_LDFLAGS := $(SANITIZERS) -no-pie

SANITIZED_TARGETS ?= test-unit test-arduino test-vectors test-random

# The tests' own copies of the RTL would take minutes to compile with the checks in.
ifneq ($(findstring -fsanitize,$(CXXFLAGS)),)
$(BUILD)/faults/%.o: override CXXFLAGS := -O1
$(BUILD)/rigs/%.o: override CXXFLAGS := -O1
endif

.PHONY: sanitize sanitize-all

# Instrumented code draws false warnings from GCC, and the true ones are for `make lint`.
sanitize: ## run the tests under ASan and UBSan
	@$(NEED) $(BUILD_PACKAGES) $(TEST_PACKAGES)
	@$(MAKE) $(THEN) --output-sync=target sanitize-all BUILD=$(BUILD)/sanitize \
	    CFLAGS='$(SANITIZE_CFLAGS) -w' CXXFLAGS='$(SANITIZE_CFLAGS)' LDFLAGS='$(SANITIZE_LDFLAGS)'

sanitize-all:
	@tb/sanitize/fail-on-report.sh $(BUILD)/reports \
	    $(MAKE) --no-print-directory --keep-going $(SANITIZED_TARGETS)
