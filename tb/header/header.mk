# The tests compile these two with a header that they generate. The linter gets one of its own.

TIDIED_ELSEWHERE += tb/header/%
LINT_TARGETS += lint-header

$(BUILD)/lint/header/g.h: $(PROGRAM)
	@mkdir -p $(@D)
	@$(PROGRAM) glass sonoff-elite --header $@ >/dev/null

.PHONY: lint-header
lint-header: $(BUILD)/lint/header/host.tidy $(BUILD)/lint/header/avr.tidy

$(BUILD)/lint/header/host.tidy: tb/header/host.c $(BUILD)/lint/header/g.h .clang-tidy
	@$(call TIDY,-std=c11 -I$(@D))

$(BUILD)/lint/header/avr.tidy: tb/header/avr.c $(BUILD)/lint/header/g.h .clang-tidy
	@$(call TIDY,$(AVR_LINT_FLAGS) -I$(@D) --target=avr -isystem /usr/lib/avr/include -w)
