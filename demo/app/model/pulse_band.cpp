#include "model/pulse_band.hpp"

#include <algorithm>
#include <deque>
#include <vector>

#include "sheetwave/analysis/far_field.hpp"

namespace sheetwave::app {
namespace {

/// What `find()` gives for the pulse. Each caller has a memory of its own, by the type of `find`.
template <class Find>
auto remembered(const Pulse& pulse, Find find) {
  if (pulse.shape != Shape::sampled) return find();
  constexpr std::size_t most = 4;
  struct Entry {
    std::vector<double> samples;
    double interval;
    decltype(find()) found;
  };
  static std::deque<Entry> entries;
  for (const auto& [samples, interval, found] : entries) {
    if (interval == pulse.sample_interval &&
        std::equal(samples.begin(), samples.end(), pulse.samples.begin(), pulse.samples.end()))
      return found;
  }
  if (entries.size() == most) entries.pop_front();
  entries.push_back({{pulse.samples.begin(), pulse.samples.end()}, pulse.sample_interval, find()});
  return entries.back().found;
}

}  // namespace

reference::Interval lit_band(const Pulse& pulse) {
  return remembered(pulse, [&] { return reference::band(pulse, 0.01); });
}

reference::Interval strong_band(const Pulse& pulse) {
  return remembered(pulse, [&] { return reference::band(pulse, 0.1); });
}

double main_frequency_of(const Problem& problem) {
  return remembered(problem.sources.front().pulse,
                    [&] { return analysis::main_frequency(problem); });
}

}  // namespace sheetwave::app
