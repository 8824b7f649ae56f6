// How the program ends.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace sheetwave::cli {

enum class Exit : std::uint8_t { done, io_failure, bad_input, diverged };

/// Thrown to end the program. Each line of the message is one error.
struct Failure : std::runtime_error {
  Failure(Exit exit_code, const std::string& message)
      : std::runtime_error(message), code(exit_code) {}

  Exit code;
};

}  // namespace sheetwave::cli
