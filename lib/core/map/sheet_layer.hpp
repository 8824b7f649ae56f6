#pragma once

#include "base/delay_line.hpp"
#include "map/radiator.hpp"

namespace sheetwave::detail {

/// The field of the currents that a march finds: on a lattice, or on the rows of filaments.
class SheetLayer final : public Radiator {
 public:
  SheetLayer(Arena& arena, const Stage& stage);

  void reset() override;
  void advance(std::int64_t step, const Part* parts) override;
  void paint(const Frame& frame, const Part* parts) override;

 private:
  struct March;

  SheetLayer(Arena& arena, const Stage& stage, const March& march);
  void read_drive(std::size_t index, double time, std::span<float> drive) const override;

  ChannelSet channels_;  ///< one for each voice
  DelayLine<float> past_;
};

}  // namespace sheetwave::detail
