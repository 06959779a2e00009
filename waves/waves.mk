# The datasheets' timing figures as waveforms, and the views and pictures that are kept here.

TEST_PACKAGES += gtkwave:fst2vcd sigrok-cli libxml2-utils:xmllint
TEST_TARGETS += test-pictures

WAVES := $(BUILD)/waves
FIGURES := $(basename $(notdir $(wildcard vectors/figures/*.vec)))
FIGURE_WAVES := $(FIGURES:%=$(WAVES)/%.fst)

BUS_FIGURES := $(filter read% write% modify% %command,$(FIGURES))
$(BUS_FIGURES:%=$(WAVES)/%.fst): SHOW = --view bus --plot-transfer $(@:.fst=.svg) --tail 10us
$(WAVES)/bias-%.fst: SHOW = --dots 0.0,1.0 --tail 0s --plot-frame $(@:.fst=.svg)
$(WAVES)/timer.fst $(WAVES)/wdt.fst $(WAVES)/tone.fst: SHOW = --tail 0s
$(WAVES)/thermometer.fst: SHOW = --glass six-digit --svg $(@:.fst=.svg)
$(WAVES)/published-digit.fst: SHOW = --view lcd --plot-frame $(@:.fst=.svg)

# These set the chip up in their first millisecond.
$(WAVES)/read%fst $(WAVES)/modify%fst $(WAVES)/command.fst: WINDOW = --from 1ms

$(WAVES)/%.fst: vectors/figures/%.vec waves/waves.mk $(PROGRAM)
	@mkdir -p $(@D)
	$(SAY) wave $@
	@$(PROGRAM) run $< --wave $@ $(WINDOW) $(SHOW) >$(@:.fst=.txt) || { cat $(@:.fst=.txt); false; }

# Each kept file, and the figure that it comes from.
KEPT_PICTURES := display.svg:thermometer frame.svg:bias-3-duty-4 transfer.svg:modify \
                 bus.gtkw:modify lcd.gtkw:published-digit timer.gtkw:wdt tone.gtkw:tone \
                 all.gtkw:thermometer

# A kept view serves any waveform, so it keeps its zoom but names no file, time or range.
$(WAVES)/kept: $(FIGURE_WAVES)
	@rm -rf $@ && mkdir $@
	@for pair in $(KEPT_PICTURES); do \
	    name=$${pair%:*} figure=$(WAVES)/$${pair#*:}; \
	    case $$name in \
	    *.svg) cp $$figure.svg $@/$$name ;; \
	    *) sed -E -f waves/any-waveform.sed $$figure.gtkw >$@/$$name ;; \
	    esac || exit; \
	done

.PHONY: waves pictures test-pictures

waves: program ## make a waveform, a view and a plot for each of the datasheets' timing figures
	@$(MAKE) $(THEN) $(FIGURE_WAVES)
	@echo "Open one with: $(PROGRAM) view $(WAVES)/read.fst"

pictures: program ## renew the views and pictures that are kept in waves/
	@$(MAKE) $(THEN) $(WAVES)/kept
	cp $(WAVES)/kept/* waves/

test-pictures: $(WAVES)/kept
	@for file in $</*; do \
	    cmp $$file waves/$${file##*/} || { echo "Run 'make pictures'." >&2; exit 1; }; \
	done
	@xmllint --noout $(WAVES)/*.svg
	@echo "The pictures and views in waves/ are current."
