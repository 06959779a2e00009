# Waveforms: zlib for FST, and a second build of the core in which every signal can be read.

BUILD_PACKAGES += zlib1g-dev:zlib.h
OUR_LIBS += -lz

INNER_SHIM := csrc/output/wave/inner_shim.cpp
INNER_CORE := $(BUILD)/inner/inner_core.o
EXTRA_OBJECTS += $(INNER_CORE)

$(INNER_CORE): $(wildcard rtl/*.v) $(INNER_SHIM) csrc/output/wave/inner_shim.h csrc/engine/rtl_shim.h
	@rm -rf $(@D) && mkdir -p $(@D)
	$(SAY) verilate $@
	@$(VERILATOR) --cc --public-flat-rw -Wno-fatal --prefix Vinner --top-module lcd1621_core \
	    --Mdir $(@D) $(CORE_RTL) >$(@D)/log
	@cat $(@D)/*.cpp $(INNER_SHIM) >$(@D)/all.cc
	@$(COMPILE_VERILATED) -w -g0 -O1 -c $(@D)/all.cc -o $@

LINT_TARGETS += $(BUILD)/lint/$(INNER_SHIM).tidy

$(BUILD)/lint/$(INNER_SHIM).tidy: $(INNER_SHIM) $(INNER_CORE) .clang-tidy
	@$(COMPILE_VERILATED) $(WARNINGS) -Werror -isystem $(BUILD)/inner -fsyntax-only $<
	@$(call TIDY,-std=gnu++17 $(VERILATED_CPPFLAGS) -isystem $(BUILD)/inner)
