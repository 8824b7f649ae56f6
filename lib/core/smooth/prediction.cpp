#include "smooth/prediction.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/elementary.hpp"
#include "model/extent.hpp"
#include "model/magnification.hpp"
#include "model/response.hpp"
#include "model/sensitivity.hpp"
#include "smooth/spacing.hpp"
#include "smooth/stepping.hpp"

namespace sheetwave::detail {
namespace {

/// The current of a stiff sheet is a small difference of large terms, and so is rounded coarsely.
double largest_susceptance(const Problem& problem, double omega) {
  double largest = 0;
  for (const Sheet& sheet : sheets_of(problem)) {
    const Eigen::Matrix4cd admittance =
        admittance_of(sheet.terms, 1 / omega, {0.5, 1}, sheet.center, 0);
    largest = std::max(largest, admittance.imag().cwiseAbs().maxCoeff());
  }
  return largest;
}

double step_error(const Problem& problem, const Plan& plan, const Source& source,
                  const Magnification& magnification) {
  const double tick = plan.time_step;
  const bool marched = plan.internals.stages > 0;
  const bool layered = problem.layers.size() > 1;
  // A table's error comes from the top of the band. What a stencil lets through lies far above it,
  // as does a kink, and a marched sheet answers to that.
  const double rough = 1.5 / tick;
  const double of_rough = magnification.at(rough, 0, marched);
  const double of_top =
      magnification.at(FrequencySamples(problem, source, 1e-2, 1).top(), 0, marched);
  // Layers tilt a column's spectrum too, and feedback carries an error from column to column.
  const double of_smooth = std::max(std::max(of_top, 1.0) * (layered ? 2 : 1),
                                    marched ? 2 * std::max(of_rough, 1.0) : 0);
  // A pattern's step is iterated to an accuracy that is relative to its unopposed currents.
  const double iteration = marched && any_sheet(problem, is_patterned)
                               ? 3 * sensitivity(problem) * plan.internals.accuracy
                               : 0;
  const StepModel model{&problem, plan.internals.accuracy, plan.internals.stages};
  // At a lone point only the currents carry a pulse's kinks, and most sheets smooth them.
  const double of_kink =
      std::max(of_rough, marched && !layered && plan.aperture == Aperture::point ? 0.2 : 1);
  return of_smooth * (model.smooth_error(tick) + iteration + plan.least_error) +
         (marched ? plan.least_error * largest_susceptance(problem, magnification.typical()) : 0) +
         error_per_bend * (1.5 * of_kink * magnification.lean(rough) * bend_of(source.pulse, tick) +
                           std::max(of_rough, 1.0) * bend_of(problem, tick));
}

double spacing_error(const Problem& problem, const Plan& plan, const Source& source,
                     const Magnification& magnification) {
  const double spacing = plan.internals.spacing;
  const double highest = std::numbers::pi / spacing;
  const bool line = source.kind == SourceKind::line;
  // Even a weak sheet may reflect all of a wave that is too short to travel. In a line's near field
  // such waves have little of the components along z, and much of the others.
  const double of_short = magnification.at(magnification.typical(), highest, false);
  const bool across_z = (magnification.read() & ~(bit(Component::ez) | bit(Component::hz))) != 0;
  const double near_field = across_z ? 5 * std::max(of_short, 1.0) : of_short / 2;
  const SpacingModel model(problem, std::max(line ? near_field : of_short, 1.0),
                           plan.internals.edge_basis);
  // Currents along y may carry surface waves, which keep a pattern's far harmonics alive.
  const bool guides =
      any_sheet(problem, [&](const Sheet& sheet) { return drives_along_y(problem, sheet); });
  const double smooth = std::max(
      model.error_at(spacing),
      guides ? raised(model.harmonics_error(spacing), 0.6) + 4 * model.kink_error(spacing) : 0);
  if (source.kind == SourceKind::plane) return smooth;

  // Kinks in time have a tail past the band, which the lattice drops at wide angles.
  const double cutoff = speed_of_light * highest;
  const double widely = line ? 0.4 : std::sin(source.angle) * std::sin(source.angle);
  return std::max(smooth,
                  std::max(magnification.at(cutoff, 0, false), 1.0) *
                      (widely * magnification.lean(cutoff) * bend_of(source.pulse, 1 / cutoff) +
                       0.1 * bend_of(problem, 1 / cutoff)));
}

}  // namespace

double predicted_error(const Problem& problem, const Plan& plan) noexcept {
  double worst = plan.expected_error;
  for (const Source& source : problem.sources) {
    const Magnification magnification(problem, source);
    const double across =
        plan.aperture == Aperture::point ? 0 : spacing_error(problem, plan, source, magnification);
    worst = std::max(
        worst, step_error(problem, plan, source, magnification) + across + plan.internals.accuracy);
  }
  return std::min(worst, 1.0);
}

}  // namespace sheetwave::detail
