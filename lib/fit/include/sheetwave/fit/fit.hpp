// From measured data to a sheet's terms, causal and passive at every frequency. docs/fitting.md
// describes the files and the options.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sheetwave/output/table.hpp"
#include "sheetwave/scene/diagnostic.hpp"
#include "sheetwave/sheet.hpp"

namespace sheetwave::fit {

struct File {
  std::string name{};  ///< for messages; an ending such as ".s2p" tells the number of ports
  std::string bytes{};
};

struct Option {
  std::string_view name;   ///< "index-after"
  std::string_view value;  ///< what it takes, as "LENGTH"
  std::string_view help;
};

[[nodiscard]] std::span<const Option> options();

struct Request {
  File data{};
  File reference{};  ///< the bare substrate's trace, if `data` is the sample's; else without a name
  /// By name, with '-' or '_', and as people type them: {"thickness", "0.34 nm"}.
  std::map<std::string, std::string> options{};
};

struct Result {
  std::vector<scene::Diagnostic> errors{};  ///< if there is one, all else is empty
  std::vector<scene::Diagnostic> warnings{};
  std::vector<std::string> notes{};  ///< how the data was taken, and how good the fit is

  std::vector<Term> terms{};
  std::string toml{};          ///< the same as comments and [[sheet.term]] tables
  output::Table comparison{};  ///< the data and the fit, for output::svg() or output::csv()

  double lowest_frequency = 0;   ///< Hz
  double highest_frequency = 0;  ///< Hz
  double worst_error = 0;        ///< over the data's peak
  double rms_error = 0;          ///< over the data's r.m.s.
  bool tolerance_met = false;
};

[[nodiscard]] Result fit(const Request& request);

}  // namespace sheetwave::fit
