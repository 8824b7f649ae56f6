// A request's options, in SI.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "read/document.hpp"
#include "sheetwave/fit/fit.hpp"
#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::fit {

using scene::Diagnostic;
using scene::Dimension;
using scene::detail::Outcome;

struct Settings {
  std::optional<double> thickness{};  ///< m
  std::optional<double> tolerance{};
  double lowest_frequency = 0;           ///< Hz
  double highest_frequency = unbounded;  ///< Hz
  int max_terms = 0;
  int time_sign = 0;  ///< of the data's exp(±iωt); zero if the data is to tell it
  std::string columns{};

  double angle = 0;  ///< rad
  std::optional<Polarization> polarization{};
  double index_before = 1;
  std::optional<double> index_after{};
  double distance_before = 0;  ///< m
  double distance_after = 0;   ///< m
  std::optional<bool> matched_ports{};
  std::optional<std::array<int, 4>> port_order{};  ///< counted from 0

  std::string column{};
  std::string reference_column{};
  std::string time_unit{};
  double extra_thickness = 0;  ///< m

  std::vector<std::string_view> given{};  ///< the options' names

  [[nodiscard]] bool in_band(double frequency) const {
    constexpr double slack = 1 + 1e-9;
    return frequency > 0 && frequency * slack >= lowest_frequency &&
           frequency <= highest_frequency * slack;
  }
};

[[nodiscard]] Outcome<Settings> read_settings(const Request& request);

/// To three digits, for messages.
[[nodiscard]] std::string shown(double value, Dimension dimension);
[[nodiscard]] std::string percent(double share);

/// Converts to any Outcome, as its error.
struct Refusal {
  std::string message{};
  int line = 0;

  template <class Value>
  operator Outcome<Value>() const {
    return {.error = Diagnostic{.line = line, .message = message}};
  }
};

}  // namespace sheetwave::fit
