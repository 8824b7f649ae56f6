#include "sheetwave/plan.hpp"

namespace sheetwave {

Plan plan(const Problem& problem, const Settings& settings, Scheme scheme,
          Precision precision) noexcept {
  const auto unknown = [](const char* key) {
    return Plan{.status = {.code = Code::unknown_choice, .subject = Subject::solver, .key = key}};
  };
  if (precision > Precision::float32) return unknown("precision");
  const bool single = precision == Precision::float32;
  if (scheme == Scheme::smooth) {
    return single ? plan<float>(problem, settings) : plan<double>(problem, settings);
  }
  if (scheme == Scheme::filament) {
    return single ? plan<float, Scheme::filament>(problem, settings)
                  : plan<double, Scheme::filament>(problem, settings);
  }
  return unknown("scheme");
}

}  // namespace sheetwave
