#pragma once

#include <span>

#include "sheetwave/sheetwave.hpp"

namespace firmware {

/// Marches `plan` in `block`. The samples go to standard output as CSV, with one of `probe_names`
/// for each probe, and what the march cost goes to standard error. Returns an exit code.
int march(const sheetwave::Problem& problem, const sheetwave::Plan& plan,
          std::span<std::byte> block, std::span<const char* const> probe_names);

}  // namespace firmware
