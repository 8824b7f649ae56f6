// Known amounts of work and of stack, and known numbers, to test the means of measuring.
#include "board.h"
#include "text.hpp"

namespace {

void print_line(const firmware::Text& text) {
  board_print(text.data());
  board_print("\n");
}

[[gnu::noinline]] void fill_stack() {
  std::array<volatile char, 5000> frame;
  for (volatile char& byte : frame) byte = 0;
}

}  // namespace

int main() {
  unsigned rounds = 500'000;  // NOLINT(misc-const-correctness): the loop counts it down
  const std::uint64_t began = board_nanoseconds();
  asm volatile("1: subs %0, #1\n bne 1b" : "+r"(rounds) : : "cc");
  print_line(firmware::decimal(board_nanoseconds() - began));

  fill_stack();
  print_line(firmware::decimal(board_stack_used()));

  for (const double number : {0.0, 1.0, -1.5e-13, 9.9999999996, 123456.789, 2.5e-300, -7e100}) {
    print_line(firmware::scientific(number));
  }
}
