# The program: the C sources, and the RTL through Verilator.

VERILATOR ?= verilator
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O3 -g

BUILD_PACKAGES += gcc:$(firstword $(CC)) g++:$(firstword $(CXX)) verilator:$(VERILATOR) \
                  libjansson-dev:jansson.h

WARNINGS := -Wall -Wextra -Wconversion -Wshadow
OUR_CPPFLAGS += -Icsrc -Icsrc/include -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64
COMPILE_C = $(CC) -std=c11 $(WARNINGS) $(OUR_CPPFLAGS) $(CPPFLAGS) -fPIC \
            -fno-semantic-interposition $(CFLAGS)
OUR_LIBS += -ljansson -lm -pthread

SAY = @printf '  %-9s %s\n'

PROGRAM := $(BUILD)/lcd1621
CORE_RTL := $(filter-out rtl/lcd1621_part_number.v,$(wildcard rtl/*.v))
SOURCES := $(wildcard csrc/*/*.c csrc/*/*/*.c)
OBJECTS := $(SOURCES:%.c=$(BUILD)/obj/%.o) $(EXTRA_OBJECTS)
MAIN_OBJECT := $(BUILD)/obj/csrc/cli/main.o

# All but main and the Verilated core, so that tests and other builds of the RTL can link it.
INTERNALS := $(BUILD)/libinternals.a
VERILATED_CORE := $(BUILD)/verilated/core.o
VERILATOR_RUNTIME := $(BUILD)/verilated/verilated.o $(BUILD)/verilated/verilated_threads.o
LINK = $(CXX) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(OUR_LIBS) $(LDLIBS)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(SAY) cc $<
	@$(COMPILE_C) -MMD -MP -c $< -o $@

$(INTERNALS): $(filter-out $(MAIN_OBJECT),$(OBJECTS))
	@rm -f $@
	@$(AR) qcs $@ $^

$(PROGRAM): $(MAIN_OBJECT) $(VERILATED_CORE) $(VERILATOR_RUNTIME) $(INTERNALS)
	$(SAY) link $@
	@$(LINK)

VERILATOR_INCLUDE = $(shell $(VERILATOR) --getenv VERILATOR_ROOT)/include
VERILATED_CPPFLAGS = -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd
COMPILE_VERILATED = $(CXX) -std=gnu++17 $(VERILATED_CPPFLAGS) $(OUR_CPPFLAGS) $(CPPFLAGS) -fPIC \
                    -fno-semantic-interposition $(CXXFLAGS)
VERILATE_FLAGS += --cc -O3 --x-assign fast --x-initial fast -Wno-fatal --prefix Vcore \
                  --top-module stepper
SHIM := csrc/engine/rtl_shim.cpp
SHIM_SOURCES := $(SHIM) csrc/engine/rtl_shim.h csrc/engine/stepper.v

# Verilates the .v prerequisites. The shim shares their translation unit, so that the clock loop
# can inline the model.
define VERILATE_CORE
	@rm -rf $(@D)/core && mkdir -p $(@D)/core
	$(SAY) verilate $@
	@$(VERILATOR) $(VERILATE_FLAGS) --Mdir $(@D)/core $(filter %.v,$^) >$(@D)/core/log
	@cat $(@D)/core/*.cpp $(SHIM) >$(@D)/core/all.cc
	@$(COMPILE_VERILATED) -w -c $(@D)/core/all.cc -o $@
endef

$(VERILATED_CORE): $(CORE_RTL) $(SHIM_SOURCES)
	$(VERILATE_CORE)

$(BUILD)/verilated/verilated%o:
	@mkdir -p $(@D)
	$(SAY) c++ $(@F)
	@$(COMPILE_VERILATED) -w -g0 -O1 -c $(VERILATOR_INCLUDE)/$(@F:.o=.cpp) -o $@

-include $(OBJECTS:.o=.d)
