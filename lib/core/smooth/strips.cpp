#include "smooth/strips.hpp"

#include <algorithm>
#include <cmath>

#include "model/extent.hpp"
#include "model/frequency_samples.hpp"
#include "model/response.hpp"

namespace sheetwave::detail {
namespace {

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
    band_.top = std::max(band_.top, tones.top() * context_->plan.time_step);
    band_.index = std::max(band_.index, densest_index(problem, source));
  }
  light_ = (band_.index + std::abs(layout.slowness)) * band_.top;
  const std::span<const Sheet> sheets = sheets_of(problem);
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    if (layout.channels[index] != 0)
      guided_ = std::max(
          {guided_, 2 * light_,
           3 * plasmon_wavenumber(*context_, sheets[index], layout.channels[index], band_)});
  }
  for (const Layer& layer : problem.layers)
    guided_ = std::max(guided_, layer.terms.empty() ? 0 : 4 * light_);

  gather(layout);
  choose_cells(layout);
  for (Strip& strip : std::span(strips_).first(count_)) {
    set_pieces(strip, layout);
    repeat(strip, layout);
    unknowns_ += strip.unknowns() * strip.copies;
    copies_ += strip.copies;
    parts_ += strip.copies * strip.pieces;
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

void Strips::set_pieces(Strip& strip, const Layout& layout) {
  const std::span<const Sheet> sheets = sheets_of(context_->problem);
  const std::size_t count = strip.sheet_count();
  strip.first_piece = piece_count_;
  const bool closed = period_ != unbounded && 2 * strip.half > (1 - 10 * touching) * period_;
  strip.pieces = 2 * count - (closed ? 0 : 1);
  const std::span<StripPiece> own = std::span(pieces_).subspan(piece_count_, strip.pieces);
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    if ((strip.sheets >> index & 1U) == 0) continue;
    StripPiece& piece = pieces_[piece_count_++];
    piece = {&sheets[index],
             count == 1
                 ? 0
                 : wrapped(context_->length(sheets[index].center) - strip.centre, strip.period),
             context_->length(sheets[index].width) / 2};
    choose_basis(piece, *context_, layout.strip_channels[index], band_, count > 1);
    for (StripPiece* last = &piece; last > own.data() && last[-1].offset > last->offset; --last)
      std::swap(last[-1], *last);
  }
  for (std::size_t index = 0; index < count; ++index) {
    StripPiece& piece = own[index];
    piece.ends = {index, (index + 1) % strip.ends()};
    if (count + index == strip.pieces) break;
    StripPiece& next = own[piece.ends[1]];
    // What rounding leaves of a gap would break the current.
    if (index + 1 < count) next.offset = piece.offset + piece.half + next.half;
    pieces_[piece_count_++] = {nullptr,
                               piece.offset + next.half,
                               piece.half + next.half,
                               {index, (index + 2) % strip.ends()}};
  }
  for (StripPiece& piece : own) {
    piece.first = strip.functions;
    strip.functions += piece.functions();
  }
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

double Strips::distance_of_edges(const Strip& first, const Strip& second) const {
  double least = unbounded;
  for (std::size_t copy = 0; copy < std::min<std::size_t>(first.copies, 64); ++copy) {
    for (const StripPiece& own : pieces(first)) {
      for (const StripPiece& other : pieces(second)) {
        const double apart = first.centre_of(copy) + own.offset - second.centre - other.offset;
        for (const double along : {own.half + other.half, own.half - other.half}) {
          least = std::min({least, std::abs(wrapped(apart + along, second.period)),
                            std::abs(wrapped(apart - along, second.period))});
        }
      }
    }
  }
  return size_of({least, context_->length(first.x - second.x)});
}

void Strips::measure_edges() {
  for (const Strip& first : all()) {
    if (!first.is_closed())
      closest_edges_ = std::min(closest_edges_, first.period - 2 * first.half);
    for (const StripPiece& piece : pieces(first)) {
      closest_edges_ = std::min(closest_edges_, 2 * piece.half);
      if (piece.across == Edge::linear && first.pieces > 1) closest_edges_ = 0;
    }
    for (const Strip& second : all()) {
      if (&first != &second)
        closest_edges_ = std::min(closest_edges_, distance_of_edges(first, second));
    }
  }
  if (count_ > 0 && closest_edges_ < 1e3 * touching * strips_[0].half) closest_edges_ = 0;
}

void Strips::set_values(const Strip& strip, std::size_t channel, const StripNode& node,
                        std::span<double> values) const noexcept {
  const StripPiece& own = *node.piece;
  std::fill(values.begin(), values.end(), 0.0);
  own.basis(channel).set_values(node.theta, values.subspan(own.first));
  for (const StripPiece& bridge : pieces(strip)) {
    const bool left = bridge.ends[0] == own.ends[0];
    if (bridge.sheet != nullptr || (!left && bridge.ends[1] != own.ends[1])) continue;
    const double root = left ? std::cos(node.theta / 2) : std::sin(node.theta / 2);
    const double depth = 2 * root * root * own.half / bridge.half;
    values[bridge.first] = std::sqrt(depth * (2 - depth));
  }
}

std::size_t Strips::node_count(const Strip& strip, NodeRule rule) const {
  std::size_t panels = 0;
  for (const StripPiece& piece : pieces(strip))
    panels += piece.sheet != nullptr ? piece.panels(rule) : 0;
  return panels * gauss8.size();
}

}  // namespace sheetwave::detail
