// An error is judged against the column that it is in, and a weak column magnifies it.
#pragma once

#include <array>
#include <complex>

#include "model/frequency_samples.hpp"

namespace sheetwave::detail {

/// Each sheet is taken by itself and in vacuum. A source's outgoing waves are its reflection and
/// its transmission, in each polarisation that a probe reads.
class Magnification {
 public:
  Magnification(const Problem& problem, const Source& source) noexcept;

  /// The components that any probe reads.
  [[nodiscard]] Components read() const { return read_; }
  /// The ω, in rad/s, about which the pulse has its bulk.
  [[nodiscard]] double typical() const { return tones_.typical(); }
  /// How much more of `omega` (rad/s) than of the pulse's bulk the source radiates.
  [[nodiscard]] double lean(double omega) const {
    return source_->kind == SourceKind::line ? 2 * std::sqrt(omega / tones_.typical()) : 1;
  }

  /// Of an error in the incident wave at `omega`, and at a `wavenumber` (1/m) along the sheets if
  /// that is not zero. An error `of_currents` spares what passes the sheet unscattered.
  [[nodiscard]] double at(double omega, double wavenumber, bool of_currents) const noexcept;

 private:
  using Waves = std::array<double, 4>;

  [[nodiscard]] Waves waves(const Sheet& sheet, double omega, double wavenumber,
                            double direct) const;

  const Problem* problem_;
  const Source* source_;
  FrequencySamples tones_;
  Components read_ = 0;
};

}  // namespace sheetwave::detail
