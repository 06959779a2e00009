# libFuzzer, with ASan and UBSan, on every parser. docs/internals/verification.md tells more.

CI_TARGETS += fuzz-quick

FUZZ_SECONDS ?= 600
FUZZ_SEED ?= 0
FUZZ_CC ?= clang
FUZZ_CXX ?= clang++

FUZZ := $(BUILD)/fuzz
FUZZ_CORPUS ?= $(FUZZ)/corpus
CAPTURE_FUZZERS := csv scope vcd fst sr dsl sal saleae kvdat web
OTHER_FUZZERS := vector measure probe glass artwork editor learn live uart firmware python
FUZZERS ?= $(CAPTURE_FUZZERS) $(OTHER_FUZZERS)

FUZZ_PACKAGES = clang:$(FUZZ_CC) llvm:llvm-symbolizer gzip python3 sigrok-cli gtkwave:vcd2fst \
    libclang-rt-dev:$(or $(shell $(FUZZ_CC) -print-runtime-dir 2>/dev/null),/no-clang) \
    gcc-avr:avr-gcc binutils-avr:avr-objcopy avr-libc:/usr/lib/avr/include/avr/io.h \
    libsimavr-dev:$(SIMAVR_HEADER)

# No fuzzer runs these folders, so they come from the ordinary build, as the RTL does.
NOT_FUZZED := $(patsubst %,csrc/%/%,api arduino source/claims output/wave) csrc/cli/cmd_% csrc/cli/main.c
FUZZED_OBJECTS = $(patsubst %.c,$(FUZZ)/obj/%.o,$(filter-out $(NOT_FUZZED),$(SOURCES)))

# Tracing comparisons helps to guess keywords, but in the simulation it only costs time.
FUZZ_GUIDANCE := -fsanitize=fuzzer-no-link
$(addprefix $(FUZZ)/obj/,csrc/bench/%.o csrc/engine/%.o csrc/model/%.o tb/fuzz/%.o): \
    FUZZ_GUIDANCE += -fno-sanitize-coverage=trace-cmp

$(FUZZ)/obj/%.o: %.c $$(SIMAVR_STAMP)
	@mkdir -p $(@D)
	$(SAY) clang $<
	@$(FUZZ_CC) -std=c11 $(OUR_CPPFLAGS) $(CPPFLAGS) $(SANITIZE_CFLAGS) $(FUZZ_GUIDANCE) \
	    -MMD -MP -c $< -o $@

$(FUZZ)/libfuzzed.a: $$(FUZZED_OBJECTS) $(FILE_LIST)
	@$(ARCHIVE)

$(CAPTURE_FUZZERS:%=$(FUZZ)/bin/%): $(FUZZ)/obj/tb/fuzz/capture.o
$(patsubst %,$(FUZZ)/bin/%,sr dsl sal saleae): $(FUZZ)/obj/tb/fuzz/zip_mutator.o
$(OTHER_FUZZERS:%=$(FUZZ)/bin/%): $(FUZZ)/bin/%: $(FUZZ)/obj/tb/fuzz/%.o
$(FUZZ)/bin/editor: $(patsubst %,$(FUZZ)/obj/csrc/web/glass_%.o,edits notes)

# The workbench's own readers of zip and LZ4 take the place of the libraries'.
$(FUZZ)/bin/web: $(patsubst %,$(FUZZ)/obj/csrc/web/stand_ins/%.o,lz4 zip_directory zip_file zip_source)

$(FUZZERS:%=$(FUZZ)/bin/%): $(FUZZ)/obj/tb/fuzz/harness.o $(FUZZ)/libfuzzed.a $(VERILATED_CORE) \
                            $(VERILATOR_RUNTIME) $(INTERNALS)
	@mkdir -p $(@D)
	$(SAY) link $@
	@$(FUZZ_CXX) $(SANITIZE_LDFLAGS) -fsanitize=fuzzer -o $@ $(filter %.o,$^) $(filter %.a,$^) \
	    $(PROGRAM_LIBS) $(OUR_LIBS)

FUZZ_RIG := $(BUILD)/rigs/12mhz/rig

$(FUZZ)/seeds/made: tb/fuzz/make-seeds.sh tb/capture/instruments.py $(PROGRAM) $(FUZZ_RIG) $(wildcard vectors/*/*)
	$(SAY) seeds $(@D)
	@$< $(PROGRAM) $(FUZZ_RIG) $(@D) && touch $@

.PHONY: fuzz fuzz-quick $(FUZZERS:%=run-fuzzer-%)

fuzz: ## fuzz every reader of files [FUZZ_SECONDS=600] [FUZZERS=names]
	@$(NEED) $(BUILD_PACKAGES) $(FUZZ_PACKAGES)
	@$(MAKE) $(THEN) --keep-going --output-sync=target $(FUZZERS:%=run-fuzzer-%)

fuzz-quick:
	@rm -rf $(FUZZ)/quick
	@$(MAKE) --no-print-directory fuzz FUZZ_SECONDS=5 FUZZ_SEED=1 FUZZ_CORPUS=$(FUZZ)/quick

$(FUZZERS:%=run-fuzzer-%): run-fuzzer-%: $(FUZZ)/bin/% $(FUZZ)/seeds/made
	@tb/fuzz/run.sh $< $(FUZZ)/seeds/$* $(FUZZ_CORPUS)/$* -max_total_time=$(FUZZ_SECONDS) \
	    -seed=$(FUZZ_SEED) $(FUZZER_FLAGS) $(FUZZ_FLAGS)

# libsimavr leaks with each MCU, so memory grows, and leaks are looked for only at the end.
run-fuzzer-firmware: FUZZER_FLAGS := -detect_leaks=0 -rss_limit_mb=8192

-include $(C_FILES:%.c=$(FUZZ)/obj/%.d)
