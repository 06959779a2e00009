# libsimavr is optional. SIMAVR=no builds without it; otherwise it is used wherever it is found.

SIMAVR_HEADER := simavr/sim_avr.h
SIMAVR ?= auto
WITH_SIMAVR := $(if $(filter no 0 false,$(SIMAVR)),no,$(shell \
    $(CC) $(CPPFLAGS) -E -include $(SIMAVR_HEADER) -x c /dev/null >/dev/null 2>&1 && \
    echo yes || echo no))

ifeq ($(WITH_SIMAVR),yes)
OUR_CPPFLAGS += -DHAVE_SIMAVR
PROGRAM_LIBS += -lsimavr
endif

# Whatever may ask HAVE_SIMAVR, itself or through a header, is built again when the answer changes.
SIMAVR_STAMP := $(BUILD)/simavr-$(WITH_SIMAVR)
SIMAVR_USERS := $(shell grep -lE 'HAVE_SIMAVR|mcu/|firmware' $(C_FILES))

$(SIMAVR_USERS:%.c=$(BUILD)/obj/%.o): $(SIMAVR_STAMP)

$(SIMAVR_STAMP):
	@mkdir -p $(@D) && rm -f $(BUILD)/simavr-yes $(BUILD)/simavr-no && touch $@

.PHONY: try-simavr
program test lint: try-simavr

try-simavr:
ifeq ($(SIMAVR)-$(WITH_SIMAVR),auto-no)
	@$(NEED) libsimavr-dev:$(SIMAVR_HEADER) 2>/dev/null || \
	    echo "libsimavr-dev is missing, so 'lcd1621 firmware' is left out. The rest is built."
endif
