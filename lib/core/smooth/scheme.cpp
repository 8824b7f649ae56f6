// Refuses what no march can take, and chooses between a lattice and the edges' bases.
#include "smooth/scheme.hpp"

#include <algorithm>

#include "model/extent.hpp"
#include "model/response.hpp"
#include "smooth/planner.hpp"
#include "smooth/prediction.hpp"
#include "smooth/strips.hpp"

namespace sheetwave::detail {
namespace {

/// Feedback can step a nonlocal term only as a fixed resonance for each wavenumber of its own.
[[gnu::noinline]] Status check_terms(const Problem& problem, const Plan& blank) {
  const auto is_oblique = [](const Source& source) {
    return source.kind == SourceKind::plane && source.angle != 0;
  };
  const bool mixes = any_sheet(problem, is_patterned) ||
                     std::any_of(problem.sources.begin(), problem.sources.end(), is_oblique);
  const std::span<const Sheet> sheets = sheets_of(problem);
  for (std::size_t sheet = 0; sheet < sheets.size() && needs_feedback(problem, blank, false);
       ++sheet) {
    if (blank.internals.edge_basis && !has_edges(sheets[sheet])) continue;
    for (std::size_t term = 0; term < sheets[sheet].terms.size(); ++term) {
      const Response response = response_of(sheets[sheet].terms[term]);
      const bool moves = response.resonance != nullptr && varies_in_time(*response.resonance);
      if (response.nonlocal_speed != 0 && (mixes || moves || response.pole.imag() != 0))
        return {Code::term_needs_uniform_sheet, Subject::term, term, "nonlocal_speed", 0, sheet};
    }
  }
  return {};
}

/// A lattice is periodic. A plane wave on an endless sheet beside a strip is not, nor is one on a
/// grating whose modulation slips.
Status check_lattice(const Problem& problem) {
  for (const Source& source : problem.sources) {
    if (source.kind != SourceKind::plane) continue;
    if (any_sheet(problem, is_isolated_strip) && any_sheet(problem, is_endless))
      return {.code = Code::plane_wave_on_varying_sheet, .subject = Subject::source, .key = "kind"};
    if (has_edge_bases &&
        periodicity_of(problem, arrival(Stack(problem), source, {.y = 1}), 0).period == unbounded)
      return {.code = Code::periods_disagree, .subject = Subject::sheet, .key = "period"};
  }
  return {};
}

Plan plan_on(const Problem& problem, const Settings& settings, const Plan& blank, Measure measure) {
  if (const Status status = check_terms(problem, blank); !status) return {.status = status};
  return plan_under_cap(problem, settings, blank, measure);
}

Plan choose_plan(const Problem& problem, const Settings& settings, const Plan& blank,
                 Measure measure) {
  const Status periodic = check_lattice(problem);
  Plan lattice{.status = periodic};
  if (periodic) lattice = plan_on(problem, settings, blank, measure);
  if constexpr (has_edge_bases) {
    // A given spacing asks for a lattice, if one can hold the run. Points alone would be spread
    // over all of its span, and miss the strips.
    const bool given = settings.spacing > 0 && lattice.status &&
                       (settings.points > 0 || lattice.aperture != Aperture::absorbing);
    // Modulated strips march in double, which is of no use to a small device.
    const bool too_large = blank.internals.portable && Strips::need_feedback(problem);
    if (given || too_large || !Strips::suit(problem)) return lattice;
    Plan with_bases = blank;
    with_bases.internals.edge_basis = true;
    Settings free = settings;
    free.spacing = free.points = 0;
    with_bases = plan_on(problem, free, with_bases, measure);
    if (!with_bases.status)
      return lattice.status || (periodic && with_bases.status.code == Code::too_much_work)
                 ? lattice
                 : with_bases;
    // Dense matrices are dear on a wide strip, where a lattice may do for a loose tolerance.
    constexpr int many_points = 600;
    const bool lattice_wins =
        lattice.expected_error <= settings.tolerance / 2
            ? with_bases.points > many_points || with_bases.expected_error > settings.tolerance
            : lattice.expected_error < with_bases.expected_error / 10;
    if (!lattice.status || !lattice_wins) return with_bases;
  }
  return lattice;
}

}  // namespace

[[gnu::noinline]] Status check_scope(const Problem& problem, Scope scope) noexcept {
  const bool within =
      scope == Scope::plane_wave
          ? needs_one_point(problem) && is_memoryless(Stack(problem)) && has_rational_terms(problem)
          : scope == Scope::any || !needs_feedback(problem, {}, false);
  return within ? Status{} : solver_refusal(Code::out_of_scope, "");
}

Plan plan_smooth(const Problem& problem, const Settings& settings, const Plan& blank,
                 Measure measure) noexcept {
  Plan plan = choose_plan(problem, settings, blank, measure);
  plan.internals.typical_error = static_cast<float>(plan.expected_error);
  // A microcontroller has no flash to spare for the full prediction.
  if (plan.status)
    plan.expected_error = (has_vectors ? predicted_error : error_bound)(problem, plan);
  return plan;
}

}  // namespace sheetwave::detail
