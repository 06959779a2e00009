# A cocotb test on the pin-level chip. With cocotb and Icarus installed, run `make` here, or in a
# copy with LCD1621 set to the folder that holds rtl/ and tb/chip/.

LCD1621 ?= ../../..

SIM ?= icarus
TOPLEVEL_LANG := verilog
VERILOG_SOURCES := $(CURDIR)/display_top.v $(wildcard $(LCD1621)/rtl/*.v $(LCD1621)/tb/chip/lcd1621_*.v)
COCOTB_TOPLEVEL := display_top
COCOTB_TEST_MODULES := test_display

include $(shell cocotb-config --makefiles)/Makefile.sim
