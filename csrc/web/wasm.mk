# The program as WebAssembly: the same C and the same Verilated RTL, without libsimavr.
#
# Debian has no WebAssembly builds of our libraries, and Emscripten would download them. So
# stand_ins/ has the few calls that we make, compiled against the libraries' own headers.

EMCC ?= emcc
EMXX ?= em++
WASM := $(BUILD)/web/wasm

# Debian's Emscripten finds its own modules only there when another Node is installed.
EMSCRIPTEN_ENV := NODE_PATH=/usr/share/nodejs
WASM_FLAGS = -O2 $(filter-out -DHAVE_SIMAVR,$(OUR_CPPFLAGS)) -isystem $(WASM)/include

BUILT_ELSEWHERE += csrc/web/%
WASM_SOURCES = $(filter-out csrc/api/% csrc/arduino/% csrc/python/% csrc/cli/progress.c,$(SOURCES)) \
               $(filter csrc/web/%,$(C_FILES))

# EXTRA_OBJECTS are Verilated models, and C files that make writes.
WASM_MODELS = $(VERILATED_CORE) $(INNER_CORE)
WASM_WRITTEN = $(filter-out $(WASM_MODELS),$(EXTRA_OBJECTS))
WASM_OBJECTS = $(WASM_SOURCES:%.c=$(WASM)/%.o) \
               $(WASM_WRITTEN:$(BUILD)/%=$(WASM)/written/%) \
               $(WASM_MODELS:$(BUILD)/%=$(WASM)/models/%) \
               $(VERILATOR_RUNTIME:$(BUILD)/%=$(WASM)/%)

LIBRARY_HEADERS := jansson.h zip.h zlib.h lz4.h expat.h
THEIR_OWN_HEADERS := jansson_config.h zipconf.h zconf.h expat_external.h

# Only these, since the folder that they come from has the host's C library too.
$(WASM)/include/.stamp:
	@mkdir -p $(@D)
	@for path in $$(printf '#include <%s>\n' $(LIBRARY_HEADERS) | $(CC) $(CPPFLAGS) -M -x c -); do \
	    case " $(LIBRARY_HEADERS) $(THEIR_OWN_HEADERS) " in \
	    *" $${path##*/} "*) cp "$$path" $(@D) ;; \
	    esac; \
	done
	@touch $@

define COMPILE_WASM
	@mkdir -p $(@D)
	$(SAY) emcc $<
	@$(EMSCRIPTEN_ENV) $(EMCC) -std=c11 $(WASM_FLAGS) -MMD -MP -c $< -o $@
endef

$(WASM)/csrc/cli/main.o: WASM_FLAGS += -Dmain=program_main

$(WASM)/csrc/%.o: csrc/%.c $(WASM)/include/.stamp
	$(COMPILE_WASM)

$(WASM)/written/%.o: $(BUILD)/%.c $(WASM)/include/.stamp
	$(COMPILE_WASM)

COMPILE_WASM_CXX = $(EMSCRIPTEN_ENV) $(EMXX) -std=gnu++17 -w $(WASM_FLAGS) $(VERILATED_CPPFLAGS) \
                   -DVL_IGNORE_UNKNOWN_ARCH

$(WASM)/models/%.o: $(BUILD)/%.o
	@mkdir -p $(@D)
	$(SAY) em++ $@
	@$(COMPILE_WASM_CXX) -Icsrc/engine -Icsrc/output/wave -I$(<:.o=.model) \
	    -c $(<:.o=.model)/all.cc -o $@

$(WASM)/verilated/%.o:
	@mkdir -p $(@D)
	$(SAY) em++ $@
	@$(COMPILE_WASM_CXX) -c $(VERILATOR_INCLUDE)/$*.cpp -o $@

$(WASM)/program.js: $$(WASM_OBJECTS) csrc/web/worker/imports.js csrc/web/wasm.mk $(FILE_LIST)
	$(SAY) link $(@:.js=.wasm)
	@$(EMSCRIPTEN_ENV) $(EMXX) -O2 -o $@ $(filter %.o,$^) --js-library csrc/web/worker/imports.js \
	    -sMODULARIZE -sEXPORT_NAME=createProgram -sENVIRONMENT=worker -sINVOKE_RUN=0 \
	    -sEXIT_RUNTIME -sEXPORTED_RUNTIME_METHODS=callMain,FS -sDYNAMIC_EXECUTION=0 -sWASM_BIGINT \
	    -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB

-include $(C_FILES:%.c=$(WASM)/%.d)
