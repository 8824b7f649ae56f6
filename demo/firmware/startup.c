// From reset to main(), and the ways out of it.
#include "board.h"

// From the linker script.
extern uint32_t data_begin[], data_end[], data_image[], bss_begin[], bss_end[];
extern uint32_t stack_bottom[], stack_top[];
extern void (*const constructors_begin[])(void), (*const constructors_end[])(void);

int main(void);

static const uint32_t stack_paint = 0xC5AC5AC5;

size_t board_stack_used(void) {
  const uint32_t* word = stack_bottom;
  while (*word == stack_paint) ++word;
  return (uintptr_t)stack_top - (uintptr_t)word;
}

void reset(void) {
  *(volatile uint32_t*)0xE000ED88 |= 0xFU << 20;  // CPACR: switch the floating-point unit on
  uint32_t* stack_pointer = NULL;
  __asm__ volatile("dsb\n isb\n mov %0, sp" : "=r"(stack_pointer) : : "memory");

  for (volatile uint32_t* word = stack_bottom; word < stack_pointer; ++word) *word = stack_paint;
  const uint32_t* image = data_image;
  for (uint32_t* word = data_begin; word != data_end; ++word) *word = *image++;
  for (uint32_t* word = bss_begin; word != bss_end; ++word) *word = 0;
  for (void (*const* call)(void) = constructors_begin; call != constructors_end; ++call) (*call)();
  board_exit(main());
}

__attribute__((noreturn)) static void halt(const char* reason) {
  board_print_error(reason);
  board_print_error("\n");
  board_exit(70);
}

static void fault(void) { halt("The processor faulted."); }

// Newlib's own versions of these two bring in the heap.
void abort(void) { halt("The program aborted."); }

// NOLINTNEXTLINE(readability-identifier-naming): newlib's name
void __assert_func(const char* file, int line, const char* function, const char* condition) {
  (void)file, (void)line, (void)function;
  halt(condition);
}

// The other faults are disabled, so they arrive as a hard fault.
__attribute__((section(".vectors"), used)) static const struct {
  uint32_t* stack;
  void (*reset)(void);
  void (*non_maskable_interrupt)(void);
  void (*hard_fault)(void);
} vectors = {stack_top, reset, fault, fault};
