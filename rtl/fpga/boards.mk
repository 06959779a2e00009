# The boards' designs. Each is named BOARD-PADS, or BOARD if it drives no glass.

CHIP ?= cms1621
PADS ?= pwm
PRESET ?= 0
CONTRAST ?= 16

# A board is boards/lcd1621_NAME.v, its constraints, and a row here: Yosys's family, the clock in
# MHz, its SEG pins, and for iCE40 the device.
BOARDS := hx8k icestick icebreaker tangnano9k ulx3s arty
BOARD_hx8k       := ice40   48 32 --hx8k --package ct256
BOARD_icestick   := ice40   48  0 --hx1k --package tq144
BOARD_icebreaker := ice40   27  0 --up5k --package sg48
BOARD_tangnano9k := gowin   27 16
BOARD_ulx3s      := ecp5    25 32
BOARD_arty       := xilinx 100 32

# Each of these takes the name of a board or of a design.
BOARD_OF = $(firstword $(subst -, ,$(1)))
ROW_OF = $(BOARD_$(call BOARD_OF,$(1)))
FAMILY_OF = $(word 1,$(call ROW_OF,$(1)))
MHZ_OF = $(word 2,$(call ROW_OF,$(1)))
SEGS_OF = $(word 3,$(call ROW_OF,$(1)))
DEVICE_OF = $(wordlist 4,9,$(call ROW_OF,$(1)))
PADS_OF = $(word 2,$(subst -, ,$(1)))
TOP_OF = lcd1621_$(call BOARD_OF,$(1))
DESIGN_OF = $(1)$(if $(filter-out 0,$(call SEGS_OF,$(1))),-$(PADS))

BOARD_RTL := $(wildcard rtl/*.v rtl/fpga/*.v rtl/fpga/boards/*.v)
BOARD_FOLDER := $(BUILD)/fpga/$(CHIP)
DESIGNS := $(foreach board,$(or $(BOARD),$(BOARDS)),$(call DESIGN_OF,$(board))) \
           $(if $(BOARD),,hx8k-tristate)
BOARD_FILES := $(sort $(foreach design,$(DESIGNS), \
               $(BOARD_FOLDER)/$(design).$(if $(call DEVICE_OF,$(design)),bin,stat)))

# Command bytes in hex, with or without spaces or commas between them
COMMA := ,
PRESET_WORDS = $(strip $(subst 0x,,$(subst $(COMMA), ,$(PRESET))))
PRESET_DIGITS = $(subst $() ,,$(PRESET_WORDS))

# Why the choices cannot be built; empty if they can.
WRONG_CHOICE = $(strip \
    $(if $(filter-out $(BOARDS),$(BOARD)),BOARD=$(BOARD) is not one of: $(BOARDS), \
    $(if $(filter-out pwm tristate,$(PADS)),PADS=$(PADS) is not pwm or tristate, \
    $(if $(shell echo '$(PRESET_WORDS)' | grep -Ex '0|([0-9A-Fa-f]{2} ?){1,16}'),, \
         PRESET=$(PRESET) is not up to 16 command bytes of two hex digits each: try PRESET=290103))))

.PRECIOUS: $(BOARD_FOLDER)/%.json $(BOARD_FOLDER)/%.asc
.PHONY: look-at-board-choices

# Its date changes with the choices, so that no bitstream outlives them.
$(BOARD_FOLDER)/choices: look-at-board-choices
	@mkdir -p $(@D)
	@echo '$(PRESET_DIGITS) $(CONTRAST)' | cmp -s - $@ || echo '$(PRESET_DIGITS) $(CONTRAST)' >$@

SYNTH_FOR_ice40 = $(SYNTH_ICE40)
# Yosys 0.23 maps comparisons to Gowin's ALU wrongly, which garbles the reports.
SYNTH_FOR_gowin := synth_gowin -nowidelut -noalu
SYNTH_FOR_ecp5 := synth_ecp5 -nowidelut
SYNTH_FOR_xilinx := synth_xilinx -flatten -nosrl

BOARD_PARAMETERS = -set PART "$(CHIP)" -set PRESET 128'\''h$(PRESET_DIGITS) \
                   $(if $(call PADS_OF,$*),-set PADS "$(call PADS_OF,$*)" -set CONTRAST $(CONTRAST))

$(BOARD_FOLDER)/%.json: $(BOARD_RTL) $(BOARD_FOLDER)/choices rtl/fpga/boards.mk
	$(SAY) yosys $@
	@$(call YOSYS,chparam $(BOARD_PARAMETERS) $(call TOP_OF,$*); \
	    $(SYNTH_FOR_$(call FAMILY_OF,$*)) -top $(call TOP_OF,$*); check -assert; write_json $@)

$(BOARD_FOLDER)/%.stat: $(BOARD_FOLDER)/%.json
	@yosys -q -p 'read_json $<; tee -q -o $@ stat'

# nextpnr works the clock out from the PLL's dividers, and fails if it is missed.
$(BOARD_FOLDER)/%.asc: $(BOARD_FOLDER)/%.json rtl/fpga/boards/$$(call BOARD_OF,$$*).pcf
	$(SAY) nextpnr $@
	@$(call NEXTPNR,$(call DEVICE_OF,$*) --pcf $(filter %.pcf,$^) --asc $@)
	@grep -q 'constraint of $(call MHZ_OF,$*).0 MHz' $@.log || \
	    { echo "$@: the PLL does not give $(call MHZ_OF,$*) MHz" >&2; false; }

$(BOARD_FOLDER)/%.bin: $(BOARD_FOLDER)/%.asc
	@icepack $< $@
