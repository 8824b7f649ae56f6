/* Arm's MPS2 boards, as QEMU has them. For another board, change the two regions. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  RAM (rw)   : ORIGIN = 0x20000000, LENGTH = 4M
}

ENTRY(reset)

/* There is no heap. The stack takes the top of RAM, and is sure of stack_size bytes. */
PROVIDE(stack_size = 8K);
stack_top = ORIGIN(RAM) + LENGTH(RAM);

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

  /* Its use is measured down to here, so that an excess shows where there is room for one. */
  stack_bottom = stack_top - MIN(stack_top - ABSOLUTE(bss_end), 8 * stack_size);

  ASSERT(bss_end + stack_size <= stack_top, "The static data leave no room for the stack.")
}
