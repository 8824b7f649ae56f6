// All that the firmware asks of its board. The console is the debugger's, through semihosting.
#ifndef SHEETWAVE_FIRMWARE_BOARD_H
#define SHEETWAVE_FIRMWARE_BOARD_H

// NOLINTBEGIN(modernize-*): this is C
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

void board_print(const char* text);
void board_print_error(const char* text);
__attribute__((noreturn)) void board_exit(int code);

/// Nanoseconds since reset. Read it at least every 171 s, the period of the counter under it.
uint64_t board_nanoseconds(void);

/// The most bytes of stack that were ever in use.
size_t board_stack_used(void);

#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-*)

#endif
