# The proof that the pads leave no DC on the glass. A case is named PADS-MHZ. Each FAULT.sed plants
# a fault that must break the claim.

DRIVER_RTL := $(patsubst %,rtl/fpga/lcd1621_%.v,glass_driver dc_guard pwm_pads tristate_pads)
DC_FAULTS := $(basename $(notdir $(wildcard tb/formal/dc/*.sed)))

.PHONY: formal-boards

formal-all: no-dc-pwm-12 $(DC_FAULTS:%=some-dc-%)

formal-boards: ## prove that the glass gets no DC, for both pad styles at each board's clock
	@$(NEED) yosys
	@$(MAKE) $(THEN) $(foreach mhz,12 25 27 48 100,no-dc-pwm-$(mhz) no-dc-tristate-$(mhz))

no-dc-%:
	@tb/formal/dc/prove-dc.sh $(BUILD)/formal/$@.log $(subst -, ,$*)000000 proved $(DRIVER_RTL)

some-dc-%: tb/formal/dc/%.sed $(DRIVER_RTL)
	@mkdir -p $(BUILD)/formal
	@sed -f $^ >$(BUILD)/formal/$@.v
	@tb/formal/dc/prove-dc.sh $(BUILD)/formal/$@.log pwm 12000 refuted $(BUILD)/formal/$@.v
