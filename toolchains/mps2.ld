/* Arm's MPS2 boards, as QEMU has them. For another board, change the two regions. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  RAM (rw)   : ORIGIN = 0x20000000, LENGTH = 4M
}

ENTRY(reset)

/* There is no heap. The stack takes the top of RAM, with room to measure any excess. */
stack_top = ORIGIN(RAM) + LENGTH(RAM);
stack_bottom = stack_top - 64K;

SECTIONS {
  .text : {
    KEEP(*(.vectors))
    *(.text .text.* .rodata .rodata.*)
    . = ALIGN(4);
    constructors_begin = .;
    KEEP(*(SORT(.init_array.*) .init_array))
    constructors_end = .;
  } > FLASH

  .ARM.exidx : { *(.ARM.exidx*) } > FLASH

  .data : ALIGN(4) {
    data_begin = .;
    *(.data .data.*)
    . = ALIGN(4);
    data_end = .;
  } > RAM AT > FLASH
  data_image = LOADADDR(.data);

  .bss (NOLOAD) : ALIGN(4) {
    bss_begin = .;
    *(SORT_BY_ALIGNMENT(.bss*) COMMON)
    . = ALIGN(4);
    bss_end = .;
  } > RAM

  ASSERT(bss_end <= stack_bottom, "The static data leave no room for the stack.")
}
