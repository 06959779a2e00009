# The program: the C sources, and the RTL through Verilator.

BUILD_PACKAGES += gcc:$(firstword $(CC)) g++:$(firstword $(CXX)) verilator:$(VERILATOR) \
                  libjansson-dev:jansson.h

# Under clang, Verilator's runtime calls libatomic.
OUR_LIBS += -ljansson -latomic -lm -pthread

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(SAY) cc $<
	@$(COMPILE_C) $(TUNING) -MMD -MP -c $< -o $@

# Pairing the fields of a sample in vector registers stalls on the stores just before.
$(BUILD)/obj/csrc/source/capture/%.o: TUNING := -fno-tree-slp-vectorize

ifneq ($(file <$(FILE_LIST)),$(C_FILES))
.PHONY: $(FILE_LIST)
endif

$(FILE_LIST):
	@mkdir -p $(@D)
	@echo $(C_FILES) >$@

$(INTERNALS): $$(filter-out $(MAIN_OBJECT),$$(OBJECTS)) $(FILE_LIST)
	@$(ARCHIVE)

$(PROGRAM): $(MAIN_OBJECT) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	$(SAY) link $@
	@$(LINK)

$(VERILATED_CORE): VERILATED_CXXFLAGS := -fno-tree-vectorize
$(VERILATED_CORE): AFTER_VERILATING = csrc/engine/open-up.sh '$(VERILATOR)' $(MODEL_FOLDER)
$(VERILATED_CORE): $(CORE_RTL) $(SHIM_SOURCES) csrc/mk/build.mk \
                   $(addprefix csrc/engine/,direct_clock.h open-up.sh registers.awk wide_wire.h)
	$(call VERILATE_CORE,-DCLOCK_DIRECTLY)

$(BUILD)/verilated/verilated%o:
	@mkdir -p $(@D)
	$(SAY) c++ $(@F)
	@$(COMPILE_VERILATED) -w -g0 -O1 -c $(VERILATOR_INCLUDE)/$(@F:.o=.cpp) -o $@

# Only for sources that exist: what is left of a moved one would ask for it.
-include $(C_FILES:%.c=$(BUILD)/obj/%.d)
