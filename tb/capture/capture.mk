# The capture tests have the real tools write their VCD, FST and sigrok files.

TEST_PACKAGES += gtkwave:vcd2fst sigrok-cli iverilog zip unzip python3
