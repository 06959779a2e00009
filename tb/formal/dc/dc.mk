# The proof that the pads leave no DC on the glass. A case is named PADS-MHZ. Each FAULT.sed plants
# a fault that must break the claim. shows-scan proves that the guard still shows the display.

DRIVER_RTL := $(patsubst %,rtl/fpga/lcd1621_%.v,glass_driver dc_guard pwm_pads tristate_pads)
DC_FAULTS := $(basename $(notdir $(wildcard tb/formal/dc/*.sed)))

.PHONY: formal-boards shows-scan

formal-all: no-dc-pwm-12 shows-scan $(DC_FAULTS:%=some-dc-%)

formal-boards: ## prove that the glass gets no DC, at the iCE40 boards' clocks and on tri-state pads
	@$(NEED) yosys
	@$(MAKE) $(THEN) no-dc-pwm-27 no-dc-pwm-48 no-dc-tristate-12

# With the beats of a board at 12 MHz.
shows-scan:
	@tb/formal/dc/prove-shown.sh $(BUILD)/formal/$@.log 12 8000

no-dc-%:
	@tb/formal/dc/prove-dc.sh $(BUILD)/formal/$@.log $(subst -, ,$*)000000 proved $(DRIVER_RTL)

some-dc-%: tb/formal/dc/%.sed $(DRIVER_RTL)
	@mkdir -p $(BUILD)/formal
	@sed -f $^ >$(BUILD)/formal/$@.v
	@tb/formal/dc/prove-dc.sh $(BUILD)/formal/$@.log pwm 12000 refuted $(BUILD)/formal/$@.v
