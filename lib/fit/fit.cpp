#include "sheetwave/fit/fit.hpp"

#include <algorithm>

#include "pulse/file_kind.hpp"
#include "read/readers.hpp"
#include "sheetwave/scene/file.hpp"
#include "terms.hpp"
#include "text/text.hpp"
#include "verdict.hpp"

namespace sheetwave::fit {
namespace {

Outcome<Data> read_data(const Request& request, const Settings& settings) {
  const auto& [name, bytes] = request.data;
  if (!request.reference.name.empty())
    return read_traces(request.data, request.reference, settings);
  if (std::string binary = scene::detail::binary_file(bytes); !binary.empty())
    return Refusal{std::move(binary)};
  if (bytes.size() > scene::max_file_bytes) return {.error = scene::detail::file_too_large()};
  const std::string text = scene::detail::plain(scene::to_utf8(bytes));
  if (scene::detail::is_touchstone(name, text)) return read_unit_cell(name, text, settings);
  if (scene::detail::is_index_database(text) || name.ends_with(".yml") || name.ends_with(".yaml")) {
    return read_index_database(text, settings);
  }
  return read_table(text, settings);
}

bool has_effect(const Measurement& measurement) {
  return std::any_of(measurement.samples.begin(), measurement.samples.end(),
                     [](const Sample& sample) { return sample.admittance.norm() > 1e-12; });
}

void warn_of_idle_options(const Settings& settings, Data& data) {
  data.options.insert(data.options.end(), {"tolerance", "band", "max-terms"});
  for (const std::string_view name : settings.given) {
    if (std::find(data.options.begin(), data.options.end(), name) != data.options.end()) continue;
    data.warnings.push_back({.message = "--" + std::string(name) +
                                        " has no use for this kind of data, and was ignored."});
  }
}

Result fit_data(const Data& data, const Settings& settings) {
  const double tolerance = settings.tolerance.value_or(default_tolerance);
  Solution solution = find_terms(data.readings, tolerance, settings.max_terms);
  const Measurement& measurement = data.readings[solution.reading];
  Result result{.warnings = data.warnings,
                .notes = data.notes,
                .terms = terms_of(measurement, solution.terms),
                .lowest_frequency = measurement.samples.front().frequency,
                .highest_frequency = measurement.samples.back().frequency};
  // What is reported is what the solver makes of the terms.
  solution.errors = errors_of(measurement, [&](const Sample& sample) {
    return admittance_for(measurement, sample, result.terms);
  });
  result.worst_error = solution.errors.worst;
  result.rms_error = solution.errors.rms;
  result.tolerance_met = solution.errors.larger() <= tolerance;
  result.comparison = comparison_of(measurement, result.terms);
  judge(data, solution, settings, result);
  return result;
}

}  // namespace

Result fit(const Request& request) {
  const std::string file = scene::detail::excerpt(request.data.name);
  const auto refuse = [&](Diagnostic error) {
    if (error.file.empty() && error.key.empty()) error.file = file;
    return Result{.errors = {std::move(error)}};
  };
  const auto [settings, bad_option] = read_settings(request);
  if (bad_option) return refuse(*bad_option);
  auto [data, bad_data] = read_data(request, settings);
  if (bad_data) return refuse(*bad_data);
  if (!std::all_of(data.readings.begin(), data.readings.end(), has_effect)) {
    return refuse({.message = "The data is that of no sheet at all, so there is nothing to fit."});
  }
  warn_of_idle_options(settings, data);

  Result result = fit_data(data, settings);
  if (!result.errors.empty()) return refuse(result.errors.front());
  for (Diagnostic& warning : result.warnings) warning.file = file;
  result.toml = toml_of(result, file);
  result.comparison.title = file + ": data and fit";
  return result;
}

}  // namespace sheetwave::fit
