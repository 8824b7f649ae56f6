// The Radau IIA rules, on a step of length 1. With m stages the order is 2m − 1 at the end of a
// step, and m + 1 within it. They are algebraically stable, so they keep a passive system passive.
// See Hairer and Wanner, Solving Ordinary Differential Equations II, sections IV.5 and IV.12.
#pragma once

#include <array>
#include <cstddef>

namespace sheetwave::detail {

inline constexpr std::size_t max_stages = 8;

class Radau {
 public:
  explicit Radau(std::size_t stages) noexcept;

  [[nodiscard]] std::size_t stages() const { return stages_; }
  /// Node 0 is the start of the step, and the stages follow. The last is its end.
  [[nodiscard]] double node(std::size_t index) const { return nodes_[index]; }

  /// The polynomial that is 1 at one node and 0 at the others.
  [[nodiscard]] double cardinal(std::size_t index, double time) const noexcept;
  /// Its slope at the node `at`. Between the stages, that is the inverse of Butcher's matrix.
  [[nodiscard]] double slope(std::size_t at, std::size_t index) const noexcept;

 private:
  std::size_t stages_;
  std::array<double, max_stages + 1> nodes_{};
};

}  // namespace sheetwave::detail
