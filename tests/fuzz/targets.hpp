// The fuzz targets. The environment variable SHEETWAVE_FUZZ names the one to run.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace sheetwave::fuzz {

/// Aborts with `promise` and `detail` unless it holds.
void require(bool holds, std::string_view promise, std::string_view detail = {});

void require_printable(const std::string& text);

/// Takes the bytes as a file for fit, and then lines of "--option value".
void measured_data(std::string_view bytes);

/// Takes the bytes as a built-in scene and a list of extreme changes to it.
void planner(std::string_view bytes);

}  // namespace sheetwave::fuzz
