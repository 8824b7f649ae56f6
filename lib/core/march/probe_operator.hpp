// From the signals of a march to the fields at the probes.
#pragma once

#include <cstdint>
#include <span>
#include <tuple>

#include "base/delay_line.hpp"
#include "march/convolution.hpp"
#include "march/harmonics.hpp"
#include "march/stage.hpp"

namespace sheetwave::detail {

/// One component of one probe.
struct ProbeColumn {
  std::uint32_t probe = 0;
  Component component = Component::ez;
  double delay = 0;  ///< from a row's tick to the time of its field
};

/// Reads a row that holds one signal for each column, between the ticks.
template <class Real>
class ProbeReader final : public MarchStage {
 public:
  /// The ticks that a sample can lie behind the newest row are its `reach`.
  ProbeReader(Arena& arena, std::span<const ProbeColumn> columns, std::size_t count,
              const Real* row, double reach)
      : columns_(columns), row_(row), past_(arena, count, reach) {}

  using Arguments = std::tuple<std::span<const ProbeColumn>, std::size_t, const Real*, double>;
  [[nodiscard]] Arguments arguments() const {
    return {columns_, columns_.size(), row_, past_.reach()};
  }
  [[nodiscard]] StageKind kind() const override { return StageKind::probe_reader; }

  void reset() override { past_.reset(); }
  void advance(std::int64_t tick, StepReport& report) override;
  void add_fields(double time, std::span<FieldVector> probes) const override;

 private:
  std::span<const ProbeColumn> columns_;
  const Real* row_;
  DelayLine<Real> past_;
};

/// The ring of past currents: a History for each part of each port's signal.
template <class Real>
class CurrentRings final : public MarchStage {
 public:
  CurrentRings(Arena& arena, std::size_t lanes, std::size_t count, std::size_t depth,
               const Real* row);

  using Arguments = std::tuple<std::size_t, std::size_t, std::size_t, const Real*>;
  [[nodiscard]] Arguments arguments() const {
    return {lanes_, rings_.size(), rings_[0].depth(), row_};
  }
  [[nodiscard]] StageKind kind() const override { return StageKind::current_rings; }

  [[nodiscard]] const History<Real>& operator[](std::size_t index) const { return rings_[index]; }

  void reset() override;
  void advance(std::int64_t tick, StepReport& report) override;

 private:
  const Real* row_;
  std::size_t lanes_;
  std::span<History<Real>> rings_;
};

/// The share of one current in one component on a plane of constant x, for each harmonic.
template <class Real>
struct ProbeTable {
  std::uint8_t current = 0;
  Component component = Component::ez;
  bool odd = false;  ///< in the wavenumber
  Table<Real> kernel{};
};

template <class Real>
struct ProbeTables {
  Harmonics harmonics{};
  std::span<const ProbeTable<Real>> tables{};
  std::size_t table_count = 0;
  std::span<const ProbeColumn> columns{};
  std::span<const Real> observers{};  ///< the harmonics at each column's y
};

/// Leaves in a row the field of the marched currents at the probes on one plane.
template <class Real>
class ProbeOperator final : public MarchStage {
 public:
  ProbeOperator(Arena& arena, const ProbeTables<Real>& tables, const Table<Real>& shape,
                const CurrentRings<Real>* history, std::span<Real> row);

  using Arguments =
      std::tuple<ProbeTables<Real>, Table<Real>, const CurrentRings<Real>*, std::span<Real>>;
  [[nodiscard]] Arguments arguments() const { return {tables_, {}, history_, row_}; }
  [[nodiscard]] StageKind kind() const override { return StageKind::probe_operator; }

  void reset() override;
  void advance(std::int64_t tick, StepReport& report) override;

 private:
  ProbeTables<Real> tables_;
  const CurrentRings<Real>* history_;
  std::span<Real> row_;
  std::span<Convolution<Real>> convolutions_;  ///< [table][part]
};

}  // namespace sheetwave::detail
