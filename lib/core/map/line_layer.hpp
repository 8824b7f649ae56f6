#pragma once

#include <span>

#include "map/layer.hpp"
#include "map/trace.hpp"

namespace sheetwave::detail {

/// A line's own field. It depends on the distance r alone, and is that of point sources at every
/// height z along the line: −∫ w'(t − R) / R dz / 2π from z = 0 up, with R² = r² + z².
class LineLayer final : public Layer {
 public:
  LineLayer(Arena& arena, const Stage& stage, const Source& source);

  void paint(const Frame& frame, const Part* parts) override;

 private:
  struct Node {
    double height = 0;
    double weight = 0;
  };

  void place_nodes(double lowest, double scale) const;
  [[nodiscard]] Trace radial_trace(double time) const;

  const Stage* stage_;
  const Source* source_;
  Point position_;
  double onset_;
  double radial_step_;
  Range radii_;
  Recall recall_;
  double oldest_;  ///< the longest delay that counts
  std::span<Node> nodes_;
  std::span<float> slope_room_;
  std::span<float> radial_room_;
};

}  // namespace sheetwave::detail
