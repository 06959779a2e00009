# make bench: speeds as ratios, all measured in one run. docs/internals/speed.md says how.

LINT_TARGETS += $(BUILD)/lint/tb/bench/bare.cpp.tidy

# The yardstick is built in several ways, and the fastest counts.
BARE_FLAGS.o2 := -O2
BARE_FLAGS.o2-native := -O2 -march=native -flto
BARE_FLAGS.o3-native := -O3 -march=native -flto
BARES := $(patsubst %,$(BUILD)/bench/bare-%,o2 o2-native o3-native)

$(BUILD)/bench/bare-%: tb/bench/bare.cpp $(VERILATED_CORE)
	@mkdir -p $(@D)
	$(SAY) c++ $@
	@cat $(VERILATOR_RUNTIME:$(BUILD)/verilated/%.o=$(VERILATOR_INCLUDE)/%.cpp) \
	    $(VERILATED_CORE:.o=.model)/*.cpp $< >$@.cc
	@$(CXX) -std=gnu++17 -w $(VERILATED_CPPFLAGS) -I$(VERILATED_CORE:.o=.model) $(BARE_FLAGS.$*) $@.cc \
	    -pthread -o $@

$(BUILD)/lint/tb/bench/bare.cpp.tidy: tb/bench/bare.cpp $(VERILATED_CORE) .clang-tidy
	@$(call TIDY,-std=gnu++17 $(VERILATED_CPPFLAGS) -isystem $(VERILATED_CORE:.o=.model))

# The other yardstick is the first release, built from this repository's history with the same flags.
RELEASE_COMMIT := 8cb5344
RELEASE_TREE := $(BUILD)/bench/$(RELEASE_COMMIT)

.PHONY: bench bench-release

bench-release:
	@if git cat-file -e '$(RELEASE_COMMIT)^{commit}' 2>/dev/null; then \
	    mkdir -p $(RELEASE_TREE) && git archive $(RELEASE_COMMIT) | tar -x -C $(RELEASE_TREE) && \
	    $(MAKE) --silent -C $(RELEASE_TREE) BUILD=build build/lcd1621 >/dev/null; \
	fi

bench: ## measure speeds and memory, as ratios
	@$(NEED) $(BUILD_PACKAGES) $(CHIP_PACKAGES) sigrok-cli time:/usr/bin/time valgrind
	@$(MAKE) $(THEN) --silent $(PROGRAM) $(BUILD)/icarus/write-script $(BARES) bench-release
	@BUILD=$(BUILD) RELEASE=$(RELEASE_COMMIT) tb/bench/bench.sh $(BARES)
