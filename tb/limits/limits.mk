# make limits tries each limit of docs/reference/limits.md. CI leaves out the slow trials.

TEST_PACKAGES += python3 time:/usr/bin/time
CI_TARGETS += limits-quick

.PHONY: limits limits-quick

limits: program ## try each stated limit under a cap on memory and time [LIMITS=words]
	@$(NEED) python3 time:/usr/bin/time
	@python3 -B tb/limits/try_limits.py $(PROGRAM) docs/reference/limits.md '$(LIMITS)' $(LIMITS_FLAGS)

limits-quick:
	@$(MAKE) --no-print-directory limits LIMITS_FLAGS=--quick
