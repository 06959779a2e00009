# What all fragments share. It is read first, and the fragments after it in any order.
#
# A fragment is any .mk file under csrc/, rtl/, tb/ or waves/.
# - It may use this file's names anywhere, and another fragment's in recipes. Among prerequisites,
#   another fragment's names and the lists below are written $$(NAME), which is expanded last.
# - A target for people has "## what it does" at the end of its rule's line, for `make help`.
# - It may add to these lists, with +=:
#     BUILD_PACKAGES, TEST_PACKAGES, LINT_PACKAGES   see need-packages.sh
#     TEST_TARGETS, LINT_TARGETS, CI_TARGETS         what make test, lint and ci run
#     OUR_CPPFLAGS
#     OUR_LIBS          linked into the program and into liblcd1621
#     PROGRAM_LIBS      linked into the program alone
#     EXTRA_OBJECTS     for the program and the library, beside those of csrc/**/*.c
#     BUILT_ELSEWHERE   patterns of C files under csrc/ that the fragment compiles itself
#     TIDIED_ELSEWHERE  patterns of C files that the fragment lints itself

VERILATOR ?= verilator
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O3 -g

SAY = @printf '  %-9s %s\n'

# ---- Sources ----

C_FILES := $(sort $(shell find csrc tb -name '*.c'))
SOURCES = $(filter-out $(BUILT_ELSEWHERE),$(filter csrc/%,$(C_FILES)))
CORE_RTL := $(filter-out rtl/lcd1621_part_number.v,$(wildcard rtl/*.v))
SHIM := csrc/engine/rtl_shim.cpp
SHIM_SOURCES := $(SHIM) $(addprefix csrc/engine/,rtl_shim.h rtl_ports.h stepper.v)

# $(call OBJECTS_IN,folder): an object for each C file in it, at any depth.
OBJECTS_IN = $(patsubst %.c,$(BUILD)/obj/%.o,$(filter $(1)/%,$(C_FILES)))
OBJECTS = $(SOURCES:%.c=$(BUILD)/obj/%.o) $(EXTRA_OBJECTS)

# ---- Products ----

PROGRAM := $(BUILD)/lcd1621
MAIN_OBJECT := $(BUILD)/obj/csrc/cli/main.o
VERILATED_CORE := $(BUILD)/verilated/core.o
VERILATOR_RUNTIME := $(BUILD)/verilated/verilated.o $(BUILD)/verilated/verilated_threads.o

# All but main and the Verilated core, so that tests and other builds of the RTL can link it.
INTERNALS := $(BUILD)/libinternals.a

# Changes when a C file comes or goes, so that no archive keeps the object of one that has gone.
FILE_LIST := $(BUILD)/c-files

LIB := $(BUILD)/lib
LIBRARIES := $(foreach name,lcd1621 lcd1621-model,$(LIB)/lib$(name).a $(LIB)/lib$(name).so) \
             $(LIB)/liblcd1621-arduino.a

# An installation under build/, which tests use as a user would. They depend on $(STAGED).
STAGE := $(abspath $(BUILD))/stage
STAGED := $(BUILD)/stage.stamp
STAGED_FLAGS = PKG_CONFIG_PATH='$(STAGE)/lib/pkgconfig' pkg-config --cflags --libs

# ---- Recipes ----

WARNINGS := -Wall -Wextra -Wconversion -Wshadow
OUR_CPPFLAGS = -Icsrc -Icsrc/include -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64
COMPILE_C = $(CC) -std=c11 $(WARNINGS) $(OUR_CPPFLAGS) $(CPPFLAGS) -fPIC \
            -fno-semantic-interposition -fno-math-errno $(CFLAGS)
LINK = $(CXX) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(PROGRAM_LIBS) $(OUR_LIBS) $(LDLIBS)
ARCHIVE = mkdir -p $(@D) && rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

VERILATOR_INCLUDE = $(shell $(VERILATOR) --getenv VERILATOR_ROOT)/include
VERILATED_CPPFLAGS = -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd
COMPILE_VERILATED = $(CXX) -std=gnu++17 $(VERILATED_CPPFLAGS) $(OUR_CPPFLAGS) $(CPPFLAGS) -fPIC \
                    -fno-semantic-interposition $(CXXFLAGS)

# $(call VERILATE,top module,class,Verilator's flags) makes NAME.o from its .v prerequisites and the
# shim, its .cpp prerequisite, and leaves Verilator's files in NAME.model/. The shim shares their
# translation unit, so that its clock loop can inline the model. Most models are for tests, and so
# are compiled in haste. AFTER_VERILATING is a command that may add to those files.
VERILATED_CXXFLAGS := -O1 -g0
MODEL_FOLDER = $(@:.o=.model)

define VERILATE
	@rm -rf $(MODEL_FOLDER) && mkdir -p $(MODEL_FOLDER)
	$(SAY) verilate $@
	@$(VERILATOR) --cc -Wno-fatal --top-module $(1) --prefix $(2) $(3) --Mdir $(MODEL_FOLDER) \
	    $(filter %.v,$^) >$(MODEL_FOLDER)/log 2>&1 || { cat $(MODEL_FOLDER)/log >&2; false; }
	@$(AFTER_VERILATING)
	@cat $(MODEL_FOLDER)/*.cpp $(filter %.cpp,$^) >$(MODEL_FOLDER)/all.cc
	@$(COMPILE_VERILATED) -I$(dir $(filter %.cpp,$^)) -I$(MODEL_FOLDER) -w $(VERILATED_CXXFLAGS) \
	    -c $(MODEL_FOLDER)/all.cc -o $@
endef

# $(call VERILATE_CORE,more flags): the core, or a stand-in for it, with $(SHIM_SOURCES).
VERILATE_CORE = $(call VERILATE,stepper,Vcore,-O3 --x-assign fast --x-initial fast $(1))
