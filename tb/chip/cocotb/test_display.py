"""Drives the pin-level chip from cocotb 2, and looks at its wires."""

import cocotb
from cocotb.triggers import Timer

COMMAND, WRITE, READ = "100", "101", "110"
SYS_EN, LCD_ON, BIAS_1_3_4COM = 0x01, 0x03, 0x29


async def transfer(dut, bits, bits_to_read=0, half_period_ns=5000):
    """Sends a string of 0s and 1s, and returns the bits that are then read."""
    half_period = Timer(half_period_ns, "ns")
    await Timer(5, "us")
    dut.cs_n.value = 0
    for bit in bits:
        await half_period
        dut.wr_n.value = 0
        dut.data_out.value = int(bit)
        dut.data_oe.value = 1
        await half_period
        dut.wr_n.value = 1
    await half_period
    dut.data_oe.value = 0
    read = ""
    for _ in range(bits_to_read):
        dut.rd_n.value = 0
        await half_period
        dut.rd_n.value = 1
        await half_period
        read += str(dut.data.value)
    dut.cs_n.value = 1
    return read


def hex_digits(wire):
    return f"{int(wire.value):032X}"


@cocotb.test()
async def shows_a_digit(dut):
    for command in (BIAS_1_3_4COM, SYS_EN, LCD_ON):
        await transfer(dut, f"{COMMAND}{command:08b}0")
    nibbles = "1011" + "0101"  # D and A, each D0 first
    await transfer(dut, f"{WRITE}{0:06b}{nibbles}")
    assert await transfer(dut, f"{READ}{0:06b}", bits_to_read=8) == nibbles

    await Timer(20, "ms")  # more than a frame
    assert hex_digits(dut.chip.nibbles) == "DA" + 30 * "0"
    assert hex_digits(dut.chip.lit) == "DA" + 30 * "0"
    assert dut.chip.settings.value == 0xE01F
    assert dut.chip.violations.value == 0


@cocotb.test()
async def counts_a_host_that_is_too_fast(dut):
    await transfer(dut, f"{COMMAND}{LCD_ON:08b}0", half_period_ns=500)
    assert dut.chip.violations.value == 11  # one for each period of /WR
