# The driver in ../driver on four processors. Each target builds the firmware and runs it.
#
#   make unicorn   STM32F103 and CH32V003: gcc-arm-none-eabi, gcc-riscv64-unknown-elf, python3-unicorn
#   make ucsim     8051 and STM8: sdcc, sdcc-ucsim

PYTHON ?= /usr/bin/python3
LCD1621 ?= lcd1621

GCC_FLAGS = -Os -ffreestanding -nostdlib -I../driver -T flash.ld -o $@ $(filter %.c,$^) -lgcc
REPLAY = $(LCD1621) replay --glass six-digit --strict --expect 12.5

.PHONY: all unicorn ucsim
.DELETE_ON_ERROR:

all: unicorn ucsim

unicorn: stm32f103.elf ch32v003.elf
	$(PYTHON) -m pytest -q test_read_back.py

stm32f103.elf: stm32f103.c read_back.c ../driver/display.c flash.ld
	arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb $(GCC_FLAGS)

ch32v003.elf: ch32v003.c read_back.c ../driver/display.c flash.ld
	riscv64-unknown-elf-gcc -march=rv32ec -mabi=ilp32e $(GCC_FLAGS)

ucsim: 8051.vcd stm8.vcd
	$(REPLAY) 8051.vcd
	$(REPLAY) stm8.vcd --estimated

8051.vcd: 8051.ihx 8051.ucsim
	s51 -t 8052 -X 12M 8051.ihx <8051.ucsim >8051.log

stm8.vcd: stm8.ihx stm8.ucsim
	sstm8 -t S103 -X 16M stm8.ihx <stm8.ucsim >stm8.log

8051.ihx: 8051.c ../driver/display.c
	sdcc -mmcs51 -c ../driver/display.c -o display-8051.rel
	sdcc -mmcs51 -I../driver 8051.c display-8051.rel

stm8.ihx: stm8.c ../driver/display.c
	sdcc -mstm8 -c ../driver/display.c -o display-stm8.rel
	sdcc -mstm8 -I../driver stm8.c display-stm8.rel
