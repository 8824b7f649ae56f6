#pragma once

#include <span>

#include "map/layer.hpp"

namespace sheetwave::detail {

/// Every plane wave, and the plane waves that an infinite sheet makes of them.
class PlaneLayer final : public Layer {
 public:
  PlaneLayer(Arena& arena, const Stage& stage);

  void paint(const Frame& frame, const Part* parts) override;

 private:
  void paint_incident(const Frame& frame, const Source& source, Side side) const;
  void paint_leaving(const Frame& frame, const Part* parts, double angle, Side side) const;

  const Stage* stage_;
  double step_;
  std::span<float> room_;
};

}  // namespace sheetwave::detail
