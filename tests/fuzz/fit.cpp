#include "sheetwave/fit/fit.hpp"

#include <cmath>

#include "sheetwave/scene/file.hpp"
#include "targets.hpp"

namespace sheetwave::fuzz {

void measured_data(std::string_view bytes) {
  fit::Request request;
  for (std::size_t at = 0; (at = bytes.rfind("\n--")) != std::string_view::npos;) {
    const std::string_view option = bytes.substr(at + 3);
    const std::string_view name = option.substr(0, option.find(' '));
    request.options.emplace(name, option.substr(name.size()));
    bytes = bytes.substr(0, at);
  }
  request.options.insert_or_assign("max-terms", std::to_string(2));
  request.data = {"data", std::string(bytes)};
  if (request.options.contains("reference-column")) request.reference = request.data;

  const fit::Result result = fit::fit(request);
  require(result.terms.empty() != result.errors.empty(), "terms or an error");
  for (const auto& list : {result.errors, result.warnings}) {
    for (const scene::Diagnostic& diagnostic : list) require_printable(to_string(diagnostic));
  }
  if (result.terms.empty()) return;
  require(std::isfinite(result.worst_error), "a fit's error is finite");
  const scene::Reading reading = scene::read(result.toml + R"(
[source]
kind = "plane"
polarization = "TM"
pulse = { shape = "differentiated_gaussian", width = "1 ps" }
[run]
start = 0
end = "9 ps"
sample_interval = "0.1 ps"
)",
                                             {.needs_probe = false});
  require(reading.scene.has_value(), "fitted terms make a passive scene",
          reading.scene ? "" : to_string(reading.errors.front()) + '\n' + result.toml);
}

}  // namespace sheetwave::fuzz
