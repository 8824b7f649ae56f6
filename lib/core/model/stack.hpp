// The surroundings as regions in order of x, with vacuum in the gaps between the layers. All in SI.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/range.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

inline constexpr std::size_t max_layers = 64;
inline constexpr std::size_t max_sheets = 16;

[[nodiscard]] inline bool is_conductor(const Layer& layer) {
  return layer.conductivity == unbounded;
}
/// True if the permittivity is the same at every frequency.
[[nodiscard]] inline bool is_transparent(const Layer& layer) {
  return layer.conductivity == 0 && layer.terms.empty() && layer.loss_tangent == 0;
}
/// c over the speed of a wave's front, which nothing outruns.
[[nodiscard]] double front_index(const Layer& layer) noexcept;

/// Places this close, relative to their size, differ only by rounding.
[[nodiscard]] bool coincide(double first, double second) noexcept;

class Stack {
 public:
  /// The problem's layers have passed their checks. They and its sheets must outlive this.
  explicit Stack(const Problem& problem) noexcept;

  [[nodiscard]] std::size_t size() const { return size_; }
  /// The first begins at −unbounded, and each of the others where the one before it ends.
  [[nodiscard]] Layer operator[](std::size_t region) const noexcept;
  /// A face belongs to the region behind it, unless that is a perfect conductor.
  [[nodiscard]] std::size_t region_of(double x) const noexcept;

  /// The sample's first and last plane, be they faces or sheets.
  [[nodiscard]] Range planes() const { return planes_; }
  /// The distance from `x` to the nearest of all faces and sheets.
  [[nodiscard]] double clearance(double x) const noexcept;
  [[nodiscard]] bool is_vacuum() const { return size_ == 1 && regions_[0] == vacuum; }
  /// Of the medium that plane waves and beams come from.
  [[nodiscard]] double incident_index() const { return front_index((*this)[0]); }
  /// The least front_index() of all.
  [[nodiscard]] double fastest_index() const noexcept;

 private:
  /// What a region is, if it is not the layer of that number.
  enum Filling : std::uint8_t { vacuum = max_layers, before, after };

  [[nodiscard]] double end_of(std::size_t region) const;

  std::span<const Layer> layers_;
  std::span<const Sheet> sheets_;
  std::array<std::uint8_t, 2 * max_layers + 1> regions_{};
  std::size_t size_ = 0;
  Range planes_ = empty_range;
};

}  // namespace sheetwave::detail
