/* For both MCUs. The firmware has no variable with an initial value, so nothing is copied. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 16K
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 2K
}

ENTRY(reset)
stack_top = ORIGIN(RAM) + LENGTH(RAM);

SECTIONS {
    .text : { KEEP(*(.start)) *(.text*) *(.rodata*) *(.srodata*) } >FLASH
    .bss (NOLOAD) : { *(.sbss*) *(.bss*) } >RAM
}
