# The capture tests have the real tools write their VCD, FST and sigrok files.

TEST_PACKAGES += gtkwave:vcd2fst sigrok-cli iverilog zip unzip python3

.PHONY: bench-readers
bench-readers: $(PROGRAM) ## time each reader of captures at two sizes, under a cap on memory
	@$(NEED) python3 time:/usr/bin/time
	@tb/capture/scale.py $(PROGRAM) $(BUILD)/scale
