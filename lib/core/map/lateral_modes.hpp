// The waves along y into which a row of currents is taken apart, and from which cells are summed.
#pragma once

#include <span>

#include "map/matrix.hpp"
#include "map/stage.hpp"

namespace sheetwave::detail {

/// Evenly spaced currents on a line along y, or on two lines that face each other across the sheet.
struct CurrentRow {
  std::size_t points = 0;
  double spacing = 0;
  double centre = 0;
  double standoff = 0;
  /// If not zero, the currents come as the amplitudes of a periodic lattice with this many parts.
  std::size_t periodic_parts = 0;
  double top = 0;      ///< ω above which the currents are faint
  RollOff spectrum{};  ///< of the source at one point
  Range seen{};        ///< the y from which waves of any strength come to the view

  [[nodiscard]] double y(std::size_t point) const {
    return centre + spacing * (static_cast<double>(point) - static_cast<double>(points - 1) / 2);
  }
  [[nodiscard]] Range extent() const { return {y(0), y(points - 1)}; }
  [[nodiscard]] double span() const { return spacing * static_cast<double>(points); }
  /// The number of values in one current.
  [[nodiscard]] std::size_t size() const {
    return periodic_parts == 0 ? points : periodic_parts * ((points + 1) / 2);
  }
};

/// The cosine, and unless the field is even also the sine, of (m + ½) · step · (y − centre). The
/// parts of one wavenumber lie side by side.
class LateralModes {
 public:
  /// No image of the row comes into view within `duration`.
  LateralModes(Arena& arena, const Stage& stage, const CurrentRow& row, double duration);

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] std::size_t parts() const { return parts_; }
  [[nodiscard]] double wavenumber(std::size_t mode) const {
    return (static_cast<double>(mode) + 0.5) * step_;
  }
  /// How many of the wavenumbers are below `limit`.
  [[nodiscard]] std::size_t count_below(double limit) const {
    return std::min(count_of(limit / step_ - 0.5), count_);
  }

  /// Finds as many amplitudes as there is room for, from one current of the row.
  void analyse(std::span<const float> current, std::span<float> amplitudes) const;
  /// [row of cells][mode and part]
  [[nodiscard]] const Matrix& synthesis() const { return synthesis_; }

 private:
  void fill_waves(double distance, double factor, std::span<float> waves) const;

  bool periodic_;
  std::size_t parts_;
  double step_ = 0;
  std::size_t count_ = 0;
  Matrix analysis_;  ///< [point][mode and part]
  Matrix synthesis_;
};

}  // namespace sheetwave::detail
