#include "smooth/prediction.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "base/elementary.hpp"
#include "model/extent.hpp"
#include "model/magnification.hpp"
#include "model/response.hpp"
#include "model/sensitivity.hpp"
#include "smooth/spacing.hpp"
#include "smooth/stepping.hpp"

namespace sheetwave::detail {
namespace {

/// How far a sheet's admittance is from that of free space, over a source's band.
struct Contrast {
  /// The current of a stiff sheet is a small difference of large terms, and so is rounded coarsely.
  double stiffest = 0;
  double faintest = 1;

  Contrast(const Problem& problem, const Source& source) {
    const FrequencySamples tones(problem, source, 0.1, 6);
    for (const Sheet& sheet : sheets_of(problem)) {
      tones.for_each([&](double omega, double) {
        const Eigen::Matrix4cd admittance =
            admittance_of(sheet.terms, 1 / omega, {0.1, 1}, sheet.center, 0);
        double size = 0;
        for (const Complex entry : std::span(admittance.data(), admittance.size())) {
          stiffest = std::max(stiffest, std::abs(entry.imag()));
          size += std::abs(entry.real()) + std::abs(entry.imag());
        }
        faintest = std::min(faintest, size);
      });
    }
  }
};

/// Of a march against its radiation.
double rounding_error(const Plan& plan, const Contrast& contrast) {
  return plan.internals.stages > 0 ? plan.least_error * (8 + 2 * contrast.stiffest) : 0;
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
         rounding_error(plan, Contrast(problem, source)) +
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
  const bool crosses_edges = guides && !plan.internals.edge_basis && any_sheet(problem, has_edges);
  const double smooth = std::max(
      (crosses_edges ? 5 : 1) * model.error_at(spacing),
      guides ? raised(model.harmonics_error(spacing), 0.6) + 4 * model.kink_error(spacing) : 0);
  if (source.kind == SourceKind::plane) return smooth;

  // Kinks in time have a tail past the band, which the lattice drops at wide angles.
  const double cutoff = speed_of_light * highest;
  const double widely = line ? 1.2 : 0.1 + 2 * std::sin(source.angle) * std::sin(source.angle);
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

// Inlined, its matrix would stay on the stack for all of the planning.
[[gnu::noinline]] double error_bound(const Problem& problem, const Plan& plan) noexcept {
  const auto typical = static_cast<double>(plan.internals.typical_error);
  double worst = 0;
  for (const Source& source : problem.sources) {
    const Contrast contrast(problem, source);
    // A faint sheet reflects, and a stiff one passes, more of what lies above the band than of the
    // band itself.
    const double magnification =
        std::min(1 / contrast.faintest + contrast.stiffest / 4, 1 / weakest_scale);
    const double margin = (plan.points > 1 ? 6 : 2) + 2 * std::sqrt(magnification);
    worst =
        std::max(worst, margin * typical + rounding_error(plan, contrast) +
                            error_per_bend / weakest_scale * bend_of(source.pulse, plan.time_step));
  }
  return std::min(worst, 1.0);
}

}  // namespace sheetwave::detail
