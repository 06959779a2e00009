# Waveforms: zlib for FST, and a second build of the core in which every signal can be read.

BUILD_PACKAGES += zlib1g-dev:zlib.h
OUR_LIBS += -lz

INNER_SHIM := csrc/output/wave/inner_shim.cpp
INNER_CORE := $(BUILD)/inner/inner_core.o
EXTRA_OBJECTS += $(INNER_CORE)

$(INNER_CORE): $(CORE_RTL) $(INNER_SHIM) csrc/output/wave/inner_shim.h csrc/engine/rtl_shim.h \
               csrc/output/wave/wave.mk
	$(call VERILATE,lcd1621_core,Vinner,--public-flat-rw)

LINT_TARGETS += $(BUILD)/lint/$(INNER_SHIM).tidy

$(BUILD)/lint/$(INNER_SHIM).tidy: $(INNER_SHIM) $(INNER_CORE) .clang-tidy
	@$(COMPILE_VERILATED) $(WARNINGS) -Werror -isystem $(INNER_CORE:.o=.model) -fsyntax-only $<
	@$(call TIDY,-std=gnu++17 $(VERILATED_CPPFLAGS) -isystem $(INNER_CORE:.o=.model))
