#pragma once

#include "map/radiator.hpp"

namespace sheetwave::detail {

/// A beam behind the sheet, with its evanescent part: the field of a current along y of twice the
/// beam's z component.
class BeamLayer final : public Radiator {
 public:
  BeamLayer(Arena& arena, const Stage& stage, const Source& source);

  void paint(const Frame& frame, const Part* parts) override;

 private:
  void read_drive(std::size_t index, double time, std::span<float> drive) const override;

  const Source* source_;
};

}  // namespace sheetwave::detail
