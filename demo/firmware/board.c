#include "board.h"

#include <string.h>

enum { sys_open = 0x01, sys_write = 0x05, sys_exit_extended = 0x20 };

static uintptr_t semihost(uintptr_t operation, const uintptr_t* arguments) {
  register uintptr_t result __asm__("r0") = operation;
  register const uintptr_t* block __asm__("r1") = arguments;
  __asm__ volatile("bkpt 0xab" : "+r"(result) : "r"(block) : "memory");
  return result;
}

/// The file ":tt" is standard output if opened to write, and standard error if opened to append.
static void write_console(uintptr_t* handle, uintptr_t mode, const char* text) {
  static const char console[] = ":tt";
  if (*handle == 0) {
    *handle = semihost(sys_open, (uintptr_t[]){(uintptr_t)console, mode, sizeof console - 1});
  }
  semihost(sys_write, (uintptr_t[]){*handle, (uintptr_t)text, strlen(text)});
}

void board_print(const char* text) {
  enum { to_write = 4 };
  static uintptr_t handle;
  write_console(&handle, to_write, text);
}

void board_print_error(const char* text) {
  enum { to_append = 8 };
  static uintptr_t handle;
  write_console(&handle, to_append, text);
}

void board_exit(int code) {
  enum { application_exit = 0x20026 };
  for (;;) semihost(sys_exit_extended, (uintptr_t[]){application_exit, (uintptr_t)code});
}

uint64_t board_nanoseconds(void) {
  enum { nanoseconds_per_tick = 40 };
  static uint64_t ticks;
  const uint32_t counter = *(const volatile uint32_t*)0x40028018;  // the MPS2's, at 25 MHz
  ticks += (uint32_t)(counter - (uint32_t)ticks);
  return ticks * nanoseconds_per_tick;
}
