// A pulse from a file of times and values, as instruments and spreadsheets write them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/document.hpp"
#include "text/units.hpp"

namespace sheetwave::scene::detail {

/// What the scene says about the file.
struct PulseFormat {
  std::optional<Unit> time_unit{};
  std::string column{};  ///< of the values: its heading, or its number from 1
};

struct SampledPulse {
  double first_time = 0;  ///< s
  double interval = 0;    ///< s
  std::vector<double> samples{};
  bool has_time_unit = false;  ///< false if seconds were assumed
};

[[nodiscard]] Outcome<SampledPulse> read_pulse_file(std::string_view bytes,
                                                    const PulseFormat& format);

/// Even samples over the same span, as dense as the densest stretch of the given ones. Even times
/// keep their values. There must be two or more `times`, strictly ascending.
[[nodiscard]] Outcome<SampledPulse> resample(std::span<const double> times,
                                             std::span<const double> values);

}  // namespace sheetwave::scene::detail
