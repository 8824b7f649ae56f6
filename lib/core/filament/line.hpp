// A line source's field at the matching points. At the probes it is LineIncidence's job.
#pragma once

#include <span>

#include "base/range.hpp"
#include "filament/incident_field.hpp"
#include "filament/layout.hpp"
#include "march/convolution.hpp"

namespace sheetwave::detail::filament {

template <class Real>
class Line final : public IncidentField {
 public:
  Line(Arena& arena, const Context& context, const Layout& layout, const Source& source);

  /// Fills the table, and then runs through the pulse once to find its peak.
  bool prepare() override;
  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void add_fields(double /*time*/, std::span<FieldVector> /*probes*/) const override {}
  [[nodiscard]] Wave at(std::size_t point) const override;

 private:
  /// A point's place in the table, which it may share with its mirror image.
  [[nodiscard]] std::size_t slot(std::size_t point) const {
    return point < slots_ ? point : layout_->points - 1 - point;
  }
  [[nodiscard]] double radius(std::size_t point) const;
  void take_step(std::int64_t step);

  const Context* context_;
  const Layout* layout_;
  Point place_;
  std::size_t slots_;
  std::size_t nearest_;     ///< of the points
  std::int64_t rehearsal_;  ///< steps until the pulse has passed that point
  HistoryLayout horizon_;
  Table<Real> table_;
  History<Real> current_;
  Convolution<Real> convolution_;
  std::span<Real> cosines_;       ///< of each slot's ray against +x
  std::span<const Real> fields_;  ///< [slot][along z, around the line]
  std::size_t tabulated_ = 0;
  std::int64_t rehearsed_ = 0;
};

}  // namespace sheetwave::detail::filament
