// A source's incident field at the matching points.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "march/schedule.hpp"
#include "model/context.hpp"

namespace sheetwave::detail::filament {

/// The incident field at one point. `across` is the x of add_waves()'s flow.
struct Wave {
  double z = 0;
  double across = 0;
};

/// It takes its step before the march that reads it.
class IncidentField : public MarchStage, public SetupTask {
 public:
  [[nodiscard]] const Source& source() const { return *source_; }
  /// The largest field that it will ever make on the sheet; known once it is prepared.
  [[nodiscard]] double peak() const { return peak_; }
  [[nodiscard]] virtual Wave at(std::size_t point) const = 0;

  IncidentField(const IncidentField&) = delete;
  IncidentField(IncidentField&&) = delete;
  IncidentField& operator=(const IncidentField&) = delete;
  IncidentField& operator=(IncidentField&&) = delete;

 protected:
  explicit IncidentField(const Source& source) : source_(&source) {}
  ~IncidentField() = default;

  void raise_peak(double field) { peak_ = std::max(peak_, std::abs(field)); }

 private:
  const Source* source_;
  double peak_ = 0;
};

}  // namespace sheetwave::detail::filament
