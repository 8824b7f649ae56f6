#include "smooth/layout.hpp"

#include <algorithm>
#include <cmath>

#include "base/complex_batch.hpp"
#include "model/extent.hpp"
#include "model/response.hpp"

namespace sheetwave::detail {
namespace {

/// Past this many ticks, the sheets' own states hold their past for less than a table.
constexpr double long_run = 1 << 15;

bool is_even_about(const Layout& layout, double centre) {
  const std::span<const Source> sources = layout.context->problem.sources;
  return std::all_of(sources.begin(), sources.end(), [&](const Source& source) {
    if (source.kind == SourceKind::line) return source.position.y == centre;
    return source.kind == SourceKind::plane || (source.offset == centre && source.angle == 0);
  });
}

}  // namespace

bool is_memoryless(const Stack& stack) noexcept {
  for (std::size_t region = 0; region < stack.size(); ++region) {
    if (!is_transparent(stack[region]) && !is_conductor(stack[region])) return false;
  }
  return coincide(stack.planes().low, stack.planes().high);
}

bool needs_feedback(const Problem& problem, const Plan& plan, bool point) noexcept {
  if (is_modulated(problem) || any_sheet(problem, [](const Sheet& sheet) { return sheet.gain; }))
    return true;
  if (!point) return !plan.internals.edge_basis && any_sheet(problem, is_patterned);
  const bool lasting = problem.run.end - problem.run.start > long_run * plan.time_step;
  return !plan.internals.static_only && has_rational_terms(problem) &&
         (lasting || is_memoryless(Stack(problem)));
}

Layout::Layout(const Context& given_context, const Source* plane, std::size_t lanes) noexcept
    : context(&given_context), plane_wave(plane) {
  const Problem& problem = context->problem;
  const Stack stack(problem);
  planes_ = stack.planes();
  if (plane != nullptr) slowness = stack.incident_index() * std::sin(plane->angle);
  choose_harmonics();
  currents_only = plane != nullptr && any_sheet(problem, is_isolated_strip);
  feedback = !context->plan.internals.edge_basis && context->plan.internals.stages > 0 &&
             needs_feedback(problem, context->plan, point);
  memoryless = point && feedback && is_memoryless(stack);
  patterned = feedback && !point && (plane != nullptr || any_sheet(problem, is_patterned));
  if (patterned) harmonics.parts = 2;
  if (feedback && !memoryless) chunk = lanes;
  harmonics.lanes = round_up(harmonics.modes(), chunk);
  choose_channels();
  fields = currents;
  if (!problem.energy) return;
  const auto in_front = [&](const Source& source) {
    return source.kind != SourceKind::line || source.position.x < planes_.low;
  };
  sample_flux = !any_sheet(problem, is_isolated_strip) &&
                std::all_of(problem.sources.begin(), problem.sources.end(), in_front);
  fields += lit_channels() * (sample_flux ? 3 : 1);
}

void Layout::choose_harmonics() {
  const Problem& problem = context->problem;
  const Plan& plan = context->plan;
  auto sites = static_cast<std::size_t>(plan.internals.sites);
  double spacing = plan.internals.spacing;
  if (plane_wave != nullptr) {
    const double period =
        periodicity_of(problem, slowness / speed_of_light, slip_accuracy(plan)).period;
    point = period == 0;
    if (point) return;
    // The plan's own points are for another march, unless they span this period.
    if (!coincide(period, plan.internals.sites * spacing))
      sites = Fft<double>::size_for(count_of(period / spacing));
    spacing = period / static_cast<double>(sites);
  }
  harmonics = {.sites = sites, .period = context->length(spacing) * static_cast<double>(sites)};
  const bool uniform = plane_wave == nullptr && !any_sheet(problem, is_patterned);
  harmonics.parts = uniform && is_even_about(*this, plan.centre) ? 1 : 2;
  // A pattern's sites lie evenly about the centre, so that a strip's edges fall between two.
  origin = context->length(plan.centre + (uniform || sites % 2 == 1 ? 0 : spacing / 2));
}

void Layout::choose_channels() {
  const std::span<const Sheet> sheets = sheets_of(context->problem);
  for (const Source& source : context->problem.sources) {
    if (takes(source)) polarizations[static_cast<std::size_t>(source.polarization)] = true;
  }
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    const Couplings coupled = couplings_of(sheets[index]);
    for (int entry = 0; entry < 16; ++entry) {
      const int current = entry / 4;
      const int field = entry % 4;
      if (!coupled(current, field)) continue;
      channels[index] |= static_cast<std::uint8_t>(1U << current | 1U << field);
      if (polarizations[static_cast<std::size_t>(polarization_of(field))]) {
        polarizations[static_cast<std::size_t>(polarization_of(current))] = true;
      }
    }
  }
  unsigned lit = 0;
  for (std::size_t rank = 0; rank < lit_channels(); ++rank) lit |= 1U << lit_channel(rank);
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    channels[index] &= static_cast<std::uint8_t>(lit);
    if (context->plan.internals.edge_basis && has_edges(sheets[index]))
      std::swap(channels[index], strip_channels[index]);
    currents += count_bits(channels[index]);
    first_sheet_ = std::min(first_sheet_, sheets[index].x);
  }
  if (sheets.empty()) first_sheet_ = planes_.low;
}

Layout Layout::closed() const noexcept {
  const Internals& internals = context->plan.internals;
  Layout whole = *this;
  whole.harmonics.sites = count_of(internals.span / internals.spacing - 0.5);
  whole.harmonics.lanes = round_up(whole.harmonics.modes(), batch_lanes);
  whole.harmonics.period = context->length(internals.span);
  return whole;
}

bool Layout::keeps_currents() const noexcept {
  const Problem& problem = context->problem;
  return !context->plan.internals.probes_only || problem.energy || has_view(problem);
}

bool Layout::takes(const Source& source) const noexcept {
  if (plane_wave != nullptr)
    return source.kind == SourceKind::plane && source.angle == plane_wave->angle;
  return source.kind != SourceKind::plane || any_sheet(context->problem, is_isolated_strip);
}

std::uint8_t Layout::lit_channel(std::size_t rank) const noexcept {
  const ChannelPair pair =
      channels_of(rank < 2 && polarizations[0] ? Polarization::tm : Polarization::te);
  return rank % 2 == 0 ? pair.along_z : pair.along_y;
}

Port Layout::port(std::size_t index) const noexcept {
  if (index >= currents) {
    const std::uint8_t channel = lit_channel((index - currents) % lit_channels());
    const std::size_t plane = (index - currents) / lit_channels();
    if (plane == 0) return {first_sheet_, channel, -1, false};
    return plane == 1 ? Port{planes_.low, channel, -1} : Port{planes_.high, channel, 1};
  }
  for (std::size_t bit = 0;; ++bit) {
    if ((channels[bit / channel_count] >> bit % channel_count & 1U) != 0 && index-- == 0) {
      return {sheets_of(context->problem)[bit / channel_count].x,
              static_cast<std::uint8_t>(bit % channel_count)};
    }
  }
}

}  // namespace sheetwave::detail
