#include "smooth/strips.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/extent.hpp"
#include "model/frequency_samples.hpp"
#include "model/response.hpp"

namespace sheetwave::detail {
namespace {

constexpr double most_functions = 400;
/// Edges this close, as a share of the strips' width, touch.
constexpr double touching = 1e-9;

double wrapped(double distance, double period) {
  return period == unbounded ? distance : distance - period * std::floor(distance / period + 0.5);
}

/// Widens `strip` by `other` if they touch.
bool join(Strip& strip, const Strip& other) {
  if (!coincide(strip.x, other.x) || !coincide(strip.period, other.period)) return false;
  for (const double side : {-1.0, 1.0}) {
    const double reach = strip.half + other.half;
    if (std::abs(wrapped(other.centre - strip.centre - side * reach, strip.period)) >
        touching * reach)
      continue;
    strip.centre += side * other.half;
    strip.half = reach;
    strip.sheets |= other.sheets;
    strip.channels |= other.channels;
    return true;
  }
  return false;
}

/// The wavenumber of the surface wave on an inductive sheet between media of some index, in the
/// limit where it is slow. One that dies within its wavelength counts for less.
double plasmon_of(Complex admittance, double frequency, double index) {
  return admittance.imag() < 0
             ? (1 + index * index) * frequency *
                   raised(-admittance.imag() / size_of(admittance), 2) / size_of(admittance)
             : 0;
}

/// With each term at its largest scale, since one may be nil at any given place and time.
Eigen::Matrix4cd admittance_at_peak(const Sheet& sheet, double time_step, Complex s) {
  Eigen::Matrix4cd sum = Eigen::Matrix4cd::Zero();
  for (const Term& term : sheet.terms) {
    const Range scales = range_of(term.scale);
    const Term peak{term.model, {.mean = scales.high > -scales.low ? scales.high : scales.low}};
    sum += admittance_of({&peak, 1}, time_step, s, sheet.center, 0);
  }
  return sum;
}

/// What a sheet's response across the band asks of a basis.
struct Demands {
  double plasmon = 0;
  double skin = 0;  ///< the width of the layer at an edge in which a current along it levels off
  bool singular = false;  ///< the admittance ties one channel's current to another's

  Demands(const Context& context, const Sheet& sheet, std::uint8_t channels, double index) {
    const double time_step = context.plan.time_step;
    for (const Source& source : context.problem.sources) {
      const FrequencySamples tones(context.problem, source, 0.03, 6);
      tones.for_each([&](double omega, double) {
        Eigen::Matrix4cd own =
            admittance_at_peak(sheet, time_step, tones.beside(omega) * time_step);
        for (int channel = 0; channel < 4; ++channel) {
          if ((channels >> channel & 1U) == 0) {
            own.row(channel).setZero();
            own(channel, channel) = 1;
          } else if (!is_along_z(channel)) {
            plasmon =
                std::max(plasmon, plasmon_of(own(channel, channel), omega * time_step, index));
          } else {
            skin =
                std::max(skin, 1 / (size_of(own(channel, channel)) * tones.typical() * time_step));
          }
        }
        singular |= size_of(own.determinant()) <= 1e-6 * size_of(own.diagonal().prod());
      });
    }
  }
};

}  // namespace

bool Strips::suit(const Problem& problem) noexcept {
  const auto unsuited = [](const Sheet& sheet) {
    const auto stiff_along_edge = [](const Term& term) {
      const auto* lorentz = std::get_if<Lorentz>(&term.model);
      return lorentz != nullptr && lorentz->nonlocal_speed != 0 &&
             is_along_z(static_cast<std::size_t>(lorentz->component.current));
    };
    if (!has_edges(sheet)) return sheet.gain || varies_in_time(sheet) || varies_along_y(sheet);
    return (is_nonlocal(sheet) && varies_along_y(sheet)) ||
           std::any_of(sheet.terms.begin(), sheet.terms.end(), stiff_along_edge);
  };
  return has_edge_bases && any_sheet(problem, has_edges) && !any_sheet(problem, unsuited);
}

bool Strips::need_feedback(const Problem& problem) noexcept {
  return any_sheet(problem, [](const Sheet& sheet) { return sheet.gain || varies_in_time(sheet); });
}

Strips::Strips(const Layout& layout) noexcept : context_(layout.context) {
  const Problem& problem = context_->problem;
  for (const Source& source : problem.sources) {
    const FrequencySamples tones(problem, source, context_->plan.internals.accuracy, 1);
    top_ = std::max(top_, tones.top() * context_->plan.time_step);
    index_ = std::max(index_, densest_index(problem, source));
  }
  light_ = (index_ + std::abs(layout.slowness)) * top_;
  const std::span<const Sheet> sheets = sheets_of(problem);
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    if (layout.channels[index] != 0)
      guided_ =
          std::max({guided_, 2 * light_,
                    3 * Demands(*context_, sheets[index], layout.channels[index], index_).plasmon});
  }
  for (const Layer& layer : problem.layers)
    guided_ = std::max(guided_, layer.terms.empty() ? 0 : 4 * light_);

  gather(layout);
  choose_cells(layout);
  for (Strip& strip : std::span(strips_).first(count_)) {
    choose_basis(strip);
    repeat(strip, layout);
    unknowns_ += strip.unknowns() * strip.copies;
    copies_ += strip.copies;
    ports_ += count_bits(strip.channels);
    shapes_ += strip.unknowns();
    extent_.include(strip.centre - strip.half);
    extent_.include(strip.centre_of(cells_ * strip.copies - 1) + strip.half);
  }
  measure_edges();
}

void Strips::gather(const Layout& layout) {
  const std::span<const Sheet> sheets = sheets_of(context_->problem);
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    const Sheet& sheet = sheets[index];
    if (!has_edges(sheet) || layout.strip_channels[index] == 0) continue;
    Strip strip{sheet.x,
                context_->length(sheet.center),
                context_->length(sheet.width) / 2,
                context_->length(sheet.period),
                static_cast<std::uint16_t>(1U << index),
                layout.strip_channels[index]};
    for (std::size_t other = count_; other-- > 0;) {
      if (join(strip, strips_[other])) strips_[other] = strips_[--count_];
    }
    strips_[count_++] = strip;
  }
}

/// Errors fall as about the sixth power of the number of functions, once those resolve the waves.
void Strips::choose_basis(Strip& strip) const {
  const Problem& problem = context_->problem;
  const std::span<const Sheet> sheets = sheets_of(problem);
  const double target = 10 * context_->plan.internals.accuracy;
  double wavenumber = 0.7 * index_ * top_;
  double skin = 0;
  double features = 0;
  bool singular = false;
  bool nonlocal = false;
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    if ((strip.sheets >> index & 1U) == 0) continue;
    const Demands demands(*context_, sheets[index], strip.channels, index_);
    wavenumber = std::max(wavenumber, std::min(demands.plasmon, 40 / strip.half));
    skin = std::max(skin, demands.skin);
    singular |= demands.singular;
    nonlocal |= is_nonlocal(sheets[index]);
    // Junctions and kinks converge slowly.
    if (strip.sheets != 1U << index) features = 4;
    for_each_profile(sheets[index], [&](const Profile& profile) {
      if (!varies_along_y(profile)) return;
      features = std::max(
          features,
          profile.y.empty() ? 2 * strip.half / std::abs(context_->length(profile.period)) : 3);
    });
  }
  // Near a line or a probe the currents count in detail.
  double nearest = unbounded;
  for (const Source& source : problem.sources) {
    if (source.kind == SourceKind::line)
      nearest = std::min(nearest, std::abs(source.position.x - strip.x));
  }
  for (const Probe& probe : problem.probes)
    nearest = std::min(nearest, 2 * std::abs(probe.position.x - strip.x));
  const double detail = std::min(strip.half / context_->length(nearest), 8.0) / 2;

  const double sharpness = raised(target, -1.0 / 6);
  double functions = strip.half * wavenumber + 2 + (1.2 + std::max(features, detail)) * sharpness;
  // A layer far thinner than the functions resolve is a perfect conductor's singularity.
  const double thinness = skin / strip.half;
  const double most_for_skin = 14 * raised(sharpness, 0.8);
  const bool perfect = skin > 0 && thinness * most_for_skin * most_for_skin < 0.1;
  if (skin > 0 && !perfect)
    functions =
        std::max(functions, std::min(0.25 * sharpness / raised(thinness, 1.0 / 3), most_for_skin));
  strip.functions = count_of(std::min(functions, most_functions));
  const Edge across = nonlocal ? Edge::linear : Edge::root;
  const Edge along = perfect ? Edge::singular : Edge::finite;
  for (std::size_t channel = 0; channel < channel_count; ++channel)
    strip.edges[channel] = !is_along_z(channel) || singular ? across : along;
}

/// A plane wave needs one period of the pattern, and any other source all that can be seen.
void Strips::choose_cells(const Layout& layout) {
  const Problem& problem = context_->problem;
  const Internals& internals = context_->plan.internals;
  if (layout.plane_wave != nullptr) {
    period_ = layout.harmonics.period;
    slip_ = slip_of(problem, layout.slowness / speed_of_light, internals.accuracy);
    return;
  }
  if (any_sheet(problem, is_isolated_strip) || need_feedback(problem)) return;
  const Periodicity cell = periodicity_of(problem, 0, internals.accuracy);
  if (cell.fault != Code::ok) return;
  cells_ = count_of(internals.span / cell.period);
  period_ = static_cast<double>(cells_) * context_->length(cell.period);
}

void Strips::repeat(Strip& strip, const Layout& layout) const {
  if (strip.period == unbounded) return;
  strip.copies =
      period_ != unbounded
          ? count_of(period_ / static_cast<double>(cells_) / strip.period - 0.5)
          : count_of(context_->length(context_->plan.internals.span) / strip.period + 0.5);
  const double middle = layout.plane_wave != nullptr ? 0 : context_->length(context_->plan.centre);
  const double first = middle - strip.period * static_cast<double>(cells_ * strip.copies - 1) / 2;
  strip.centre = first + wrapped(strip.centre - first, strip.period);
}

void Strips::measure_edges() {
  for (const Strip& first : all()) {
    closest_edges_ = std::min({closest_edges_, 2 * first.half, first.period - 2 * first.half});
    for (const Strip& second : all()) {
      for (std::size_t edge = 0;
           edge < 4 * std::min<std::size_t>(first.copies, 64) && &first != &second; ++edge) {
        const double along = first.centre_of(edge / 4) - second.centre +
                             (edge % 2 == 0 ? first.half : -first.half) +
                             (edge % 4 < 2 ? second.half : -second.half);
        closest_edges_ = std::min(closest_edges_, size_of({wrapped(along, second.period),
                                                           context_->length(first.x - second.x)}));
      }
    }
  }
  const auto joins_nonlocal = [](const Strip& strip) {
    return strip.edges[jy] == Edge::linear && (strip.sheets & (strip.sheets - 1U)) != 0;
  };
  if (std::any_of(all().begin(), all().end(), joins_nonlocal)) closest_edges_ = 0;
  if (count_ > 0 && closest_edges_ < 1e3 * touching * strips_[0].half) closest_edges_ = 0;
}

auto Strips::piece_from(const Strip& strip, double theta) const noexcept -> Piece {
  const std::span<const Sheet> sheets = sheets_of(context_->problem);
  const double place = strip.half * (std::cos(theta) - 10 * touching);
  Piece piece{nullptr, std::numbers::pi};
  double deepest = -unbounded;
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    const double half = context_->length(sheets[index].width) / 2;
    const double offset =
        wrapped(strip.centre + place - context_->length(sheets[index].center), strip.period);
    if ((strip.sheets >> index & 1U) == 0 || half - std::abs(offset) <= deepest) continue;
    deepest = half - std::abs(offset);
    const double end = (place - offset - half) / strip.half;
    piece = {&sheets[index],
             end < -1 + 100 * touching ? std::numbers::pi : std::max(std::acos(end), theta + 1e-6)};
  }
  return piece;
}

std::size_t Strips::node_count(const Strip& strip, std::size_t panels) const {
  std::size_t count = 0;
  for_each_node(strip, panels, [&](const StripNode&) { ++count; });
  return count;
}

}  // namespace sheetwave::detail
