// The past of one current, as the amplitudes of cos(ky) and sin(ky) at each tick of the map.
#pragma once

#include <cstdint>
#include <span>

#include "map/sampling.hpp"

namespace sheetwave::detail {

/// A share of a current, at one place and time.
struct CurrentElement {
  double y = 0;
  double strength = 0;  ///< its integral over y; in a group of plane waves, its share of the mean
  double length = 0;    ///< over which it is blurred
};

/// The amplitudes come in parts of one batch: the cosines of the first wavenumbers, their sines,
/// the cosines of the next, and so on.
class CurrentHistory {
 public:
  CurrentHistory() = default;
  CurrentHistory(Arena& arena, const RadiatingCurrent& given, const MapSampling& sampling,
                 std::size_t slots);

  RadiatingCurrent current;

  void reset();
  void clear(std::int64_t sample) const;
  /// `time` is counted in samples. If it is not whole, the element is spread over a stencil.
  void add(const CurrentElement& element, double time, std::span<const float> wavenumbers) const;
  /// Notes the sizes of a sample to which nothing more will be added.
  void complete(std::int64_t sample);

  [[nodiscard]] std::size_t parts() const { return peaks_.size(); }
  /// False if all of that part has been negligible since the start.
  [[nodiscard]] bool has(std::size_t part) const;
  /// The largest amplitude so far, at the wavenumbers of this part or below.
  [[nodiscard]] float peak_up_to(std::size_t part) const;
  /// [slot][lane]
  [[nodiscard]] Matrix ring(std::size_t part) const { return values_.from(part * slots_, 0); }

 private:
  [[nodiscard]] std::size_t slot(std::int64_t sample) const {
    return static_cast<std::size_t>(sample % static_cast<std::int64_t>(slots_));
  }

  std::size_t slots_ = 0;
  std::span<float> weights_;  ///< of each wavenumber
  std::span<float> peaks_;    ///< of each part
  float peak_ = 0;
  Matrix values_;  ///< [part and slot][lane]
};

}  // namespace sheetwave::detail
