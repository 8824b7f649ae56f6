#include "model/history.hpp"

#include <utility>

namespace sheetwave::app {
namespace {

/// Roughly: only its text, samples and tables can be large.
std::size_t bytes_of(const Version& version) {
  std::size_t numbers = 500;
  for (const scene::Source& source : version.scene->sources) numbers += source.samples.size();
  for (const scene::Sheet& sheet : version.scene->sheets) {
    for (const scene::Term& term : sheet.terms) {
      numbers += 64 + 2 * (term.scale_table.value.size() + term.resonance_table.value.size());
    }
  }
  return numbers * sizeof(double) + version.text.size();
}

}  // namespace

bool History::can_move(int steps) const {
  return at_ + steps >= 0 && at_ + steps < std::ssize(versions_);
}

void History::push(Version version) {
  if (!empty()) versions_.resize(++at_);
  versions_.push_back(std::move(version));
}

void History::trim(std::size_t bytes) {
  int oldest = at_;
  while (oldest > 0 && bytes_of(versions_[oldest - 1]) <= bytes) {
    bytes -= bytes_of(versions_[--oldest]);
  }
  versions_.erase(versions_.begin(), versions_.begin() + oldest);
  at_ -= oldest;
}

}  // namespace sheetwave::app
