// A pulse from a file of times and values, as instruments and spreadsheets write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pulse/resample.hpp"
#include "read/document.hpp"
#include "text/units.hpp"

namespace sheetwave::scene::detail {

/// What the scene says about the file.
struct PulseFormat {
  std::string name{};  ///< of the file
  std::optional<Unit> time_unit{};
  std::string column{};                 ///< of the values: its heading, or its number from 1
  const char* column_option = nullptr;  ///< that gives `column`, if no scene does
  /// What the values are to be. Empty if the scene scales them itself, so that any will do.
  std::optional<Dimension> dimension{};
};

/// In SI.
struct SampledPulse : EvenSamples {
  bool has_time_unit = false;  ///< false if seconds were assumed
  std::vector<Diagnostic> warnings{};
  std::vector<Diagnostic> notes{};
};

/// The file's values on even times.
[[nodiscard]] Outcome<SampledPulse> read_pulse_file(std::string_view bytes,
                                                    const PulseFormat& format);

/// Applies limit_band(), and says what that did.
void keep_band(SampledPulse& pulse);

}  // namespace sheetwave::scene::detail
