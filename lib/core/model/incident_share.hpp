#pragma once

#include "model/context.hpp"

namespace sheetwave::detail {

/// The factor on a source's incident field in what a probe reads: 1 or 0. Published filaments carry
/// the whole field on the far side of the sheet from a line or beam, so there it is one less.
[[nodiscard]] inline double incident_share(const Context& context, const Source& source,
                                           const Probe& probe) {
  const bool from_before = source.kind != SourceKind::line || source.position.x < 0;
  const bool replaced = context.plan.formulation == Formulation::published &&
                        source.kind != SourceKind::plane && probe.field != Field::incident &&
                        from_before == (probe.position.x > 0);
  return (probe.field == Field::scattered ? 0 : 1) - (replaced ? 1 : 0);
}

}  // namespace sheetwave::detail
