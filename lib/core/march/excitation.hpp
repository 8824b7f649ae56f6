// Signals that follow from the sources' pulses by tables alone.
#pragma once

#include <cstdint>
#include <span>
#include <tuple>

#include "base/pulses.hpp"
#include "march/convolution.hpp"
#include "march/stage.hpp"

namespace sheetwave::detail {

/// The response of some signals to one source: a kernel, or else a gain for each.
template <class Real>
struct SourceTable {
  std::size_t source = 0;
  double delay = 0;         ///< of lag 0
  std::int64_t margin = 0;  ///< the kernel's rows before lag 0
  HistoryLayout horizon{};
  Table<Real> kernel{};
  std::span<const Real> gains{};
};

/// One source's share: the ring of its past, and the product of that with its table.
template <class Real>
class SourceFilter {
 public:
  SourceFilter(Arena& arena, const SourceTable<Real>& table);

  [[nodiscard]] SourceTable<Real> table() const {
    const Table<Real> kernel = ring_ == nullptr ? Table<Real>{} : ring_->convolution.table();
    return {source_, delay_, margin_, {.depth = kernel.depth()}, kernel, gains_};
  }

  void reset();
  /// Call for the ticks 0, 1, 2 and so on.
  void add(const Pulses& pulses, std::int64_t tick, std::span<Real> signals);

 private:
  struct Ring {
    Ring(Arena& arena, const SourceTable<Real>& table)
        : history(arena, 1, table.horizon), convolution(arena, table.kernel) {}

    History<Real> history;
    Convolution<Real> convolution;
  };

  std::size_t source_;
  double delay_;
  std::int64_t margin_;
  std::span<const Real> gains_;
  Ring* ring_;
};

template <class Real>
struct Excitation {
  const Pulses* pulses = nullptr;
  std::span<SourceFilter<Real>> filters{};

  void reset() const {
    for (SourceFilter<Real>& filter : filters) filter.reset();
  }
  /// Adds to `signals`.
  void evaluate(std::int64_t tick, std::span<Real> signals) const {
    for (SourceFilter<Real>& filter : filters) filter.add(*pulses, tick, signals);
  }
};

/// Leaves each tick's signals in a row, for the stages after it.
template <class Real>
class ExcitationStage final : public MarchStage {
 public:
  ExcitationStage(Arena& /*arena*/, const Excitation<Real>& excitation, std::span<Real> row,
                  bool adds)
      : excitation_(excitation), row_(row), adds_(adds) {}

  using Arguments = std::tuple<Excitation<Real>, std::span<Real>, bool>;
  [[nodiscard]] Arguments arguments() const { return {excitation_, row_, adds_}; }
  [[nodiscard]] StageKind kind() const override { return StageKind::excitation; }

  void reset() override { excitation_.reset(); }
  void advance(std::int64_t tick, StepReport& report) override;

 private:
  Excitation<Real> excitation_;
  std::span<Real> row_;
  bool adds_;  ///< to what an earlier stage left there
};

}  // namespace sheetwave::detail
