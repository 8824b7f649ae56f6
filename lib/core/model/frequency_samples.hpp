// The frequencies that a source excites, as a short list for the planner's error models.
#pragma once

#include <cmath>
#include <numbers>

#include "model/profile.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail {

class FrequencySamples {
 public:
  /// `count` tones cover the band down to `level`, widened by the sidebands of any modulation.
  FrequencySamples(const Problem& problem, const Source& source, double level, int count) noexcept
      : band_(band_of(source.pulse, problem.run)), count_(count) {
    for_each_profile(problem, [&](const Profile& profile) {
      if (!varies_in_time(profile)) return;
      const double shift = 2 * std::numbers::pi * std::abs(profile.frequency);
      band_.spread = std::hypot(band_.spread,
                                shift * std::sqrt(std::min(2 * std::abs(profile.depth), 1.0)) * 2);
    });
    range_ = {band_.bottom(level), band_.top(level)};
  }

  /// In rad/s, as is all here.
  [[nodiscard]] double top() const { return range_.high; }
  [[nodiscard]] double spacing() const { return range_.length() / count_; }
  /// Near the peak of the spectrum.
  [[nodiscard]] double typical() const { return band_.carrier + band_.spread; }

  /// An s so far off the axis that no narrow resonance slips between two samples.
  [[nodiscard]] std::complex<double> beside(double omega) const { return {spacing() / 4, omega}; }

  /// Calls `visit(ω, weight)`. The weights have no particular scale.
  template <class Visitor>
  void for_each(Visitor visit) const {
    for (int tone = 0; tone < count_; ++tone) {
      const double omega = range_.low + spacing() * (tone + 0.5);
      visit(omega, band_.weight(omega));
    }
  }

 private:
  Band band_;
  int count_;
  Range range_;
};

}  // namespace sheetwave::detail
