// The field of a row of currents, as a sum of standing waves that the currents drive. Following
// the march costs one update of each wave a tick, and a frame costs two matrix products.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "map/depth_kernel.hpp"
#include "map/depths.hpp"
#include "map/layer.hpp"

namespace sheetwave::detail {

/// One current of the row, and the field along z that it radiates.
struct Voice {
  Polarization polarization = Polarization::tm;
  /// The odd kernel is driven by the current, and the even one by its rate of change.
  bool odd = false;
  std::array<float, 2> factors{};  ///< on the kernel, for each side
};

struct Voices {
  std::array<Voice, channel_count> list{};
  std::size_t count = 0;
};

class Radiator : public Layer {
 public:
  void reset() override;
  void advance(std::int64_t step, const Part* parts) override;

 protected:
  Radiator(Arena& arena, const Stage& stage, const CurrentRow& row, const Voices& voices,
           const std::array<Side, 2>& sides);
  Radiator(const Radiator&) = default;
  Radiator(Radiator&&) = default;
  Radiator& operator=(const Radiator&) = default;
  Radiator& operator=(Radiator&&) = default;
  ~Radiator() = default;

  /// Adds `factor` times the field of every voice.
  void radiate(const Frame& frame, float factor);

  /// What drives voice(index) at each point or mode of the row. Asked for no later than two steps
  /// after the solver's time, and no earlier than look_back() before it.
  virtual void read_drive(std::size_t index, double time, std::span<float> drive) const = 0;
  [[nodiscard]] double look_back() const { return 2 * difference_step() + 1; }

  [[nodiscard]] const Stage& stage() const { return *stage_; }
  [[nodiscard]] const CurrentRow& row() const { return row_; }
  [[nodiscard]] const Voice& voice(std::size_t index) const { return voices_.list[index]; }

 private:
  /// A long run would need an ever wider box. Instead two sets of waves take turns: while the older
  /// is drawn, the other starts afresh and has the drive faded in.
  struct Shifts {
    double duration = 0;     ///< of the drive that one set ever holds
    std::int64_t ticks = 0;  ///< in a turn; zero if one set lasts the run
    double fade = 0;         ///< in ticks
  };

  [[nodiscard]] Shifts plan_shifts() const;
  [[nodiscard]] double difference_step() const;
  [[nodiscard]] const Swing& swing(std::size_t voice, std::int64_t turn) const;
  void catch_up(double time);
  void take_tick();
  void differentiate_drive(std::size_t voice, double time) const;
  void sum_across(std::size_t voice, double time) const;
  void sum_along() const;

  const Stage* stage_;
  CurrentRow row_;
  Voices voices_;
  double start_;  ///< the time of tick 0
  Depths depths_;
  Shifts shifts_;
  Box box_;
  LateralModes lateral_;
  Oscillators oscillators_;
  std::array<const DepthKernel*, 2> kernels_{};  ///< even and odd, where used
  std::span<Swing> swings_;                      ///< [set][voice]
  std::int64_t ticks_ = 0;                       ///< taken so far

  std::span<float> row_work_;
  Matrix drive_;       ///< its value, slope and curvature, by lateral wave
  Matrix amplitudes_;  ///< of the standing waves of a few lateral waves
  Matrix by_wave_;     ///< the field, as [lateral wave][depth]
  Matrix by_row_;      ///< the field, as [row of cells][depth]
};

}  // namespace sheetwave::detail
