# make fpga-spice checks the glass circuits in ngspice. A case is named
# CIRCUIT-BIAS-COMMONS, and then CONTRAST if that is not 16.

CI_TARGETS += fpga-spice

SPICE := $(BUILD)/spice
SPICE_CASES := pwm-3-4 pwm-2-2 dimmed-3-4-12 buffered-2-2 tristate-2-4 tristate-2-2

.PHONY: fpga-spice spice-wrong-parts

fpga-spice: ## check the circuits that drive real glass, in ngspice
	@$(NEED) $(BUILD_PACKAGES) ngspice
	@$(MAKE) $(THEN) $(SPICE_CASES:%=spice-%) spice-wrong-parts

spice-pwm-%: $$(RIGS)/12mhz/rig
	@tb/fpga/spice.sh $(SPICE)/pwm-$* $< tb/fpga/direct.cir tb/fpga/pwm.cir $(subst -, ,$*)

spice-dimmed-%: $$(RIGS)/hx8k/rig
	@tb/fpga/spice.sh $(SPICE)/dimmed-$* $< tb/fpga/direct.cir tb/fpga/pwm.cir $(subst -, ,$*)

spice-buffered-%: $$(RIGS)/12mhz/rig
	@tb/fpga/spice.sh $(SPICE)/buffered-$* $< tb/fpga/buffered.cir tb/fpga/pwm.cir $(subst -, ,$*)

spice-tristate-%: $$(RIGS)/bm1621-tristate/rig
	@tb/fpga/spice.sh $(SPICE)/tristate-$* $< tb/fpga/direct.cir tb/fpga/tristate.cir \
	    $(subst -, ,$*)

# With a lopsided divider and no capacitor, the levels, the DC and the rails must fail.
spice-wrong-parts: $$(RIGS)/bm1621-tristate/rig
	@mkdir -p $(SPICE)
	@sed -e 's/6.8k\*1.01/8.2k/' -e '/^chold/d' tb/fpga/tristate.cir >$(SPICE)/wrong-parts.cir
	@tb/fpga/spice.sh $(SPICE)/wrong-parts $< tb/fpga/direct.cir $(SPICE)/wrong-parts.cir 2 2 | \
	    sed -n 's/FAILS LEVEL DC RAILS$$/refused, as it must be/p' | grep .
