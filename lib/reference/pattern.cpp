#include "pattern.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::reference {
namespace {

using std::numbers::pi;

/// The elements at an edge, over the pattern's least length. The field errs by about this much.
constexpr double edge_share = 1e-7;
/// In rad: the phase of the shortest wave along an element of the highest degree.
constexpr double element_phase = 9;
constexpr double most_elements = 600;
constexpr double most_orders = 2e4;

template <class Visit>
void for_each_profile(const Sheet& sheet, Visit visit) {
  for (const Term& term : sheet.terms) {
    visit(term.scale);
    if (const auto* lorentz = std::get_if<Lorentz>(&term.model)) visit(lorentz->resonance);
  }
}

bool is_strip(const Sheet& sheet) { return sheet.width < sheet.period; }

bool covers(const Sheet& sheet, double y) {
  return !is_strip(sheet) ||
         std::abs(std::remainder(y - sheet.center, sheet.period)) < sheet.width / 2;
}

/// Where a sheet that repeats starts to read a table.
double table_start(const Sheet& sheet, const Profile& profile) {
  return std::isfinite(sheet.width) ? sheet.center - sheet.period / 2 : profile.y.front();
}

/// The term as it is at `y`, the same everywhere.
Term frozen(Term term, const Sheet& sheet, double y) {
  const auto freeze = [&](Profile& profile) {
    double place = y;
    if (!profile.y.empty() && std::isfinite(sheet.period))
      place -= sheet.period * std::floor((y - table_start(sheet, profile)) / sheet.period);
    profile = {.mean = value_at(profile, place, 0)};
  };
  freeze(term.scale);
  if (auto* lorentz = std::get_if<Lorentz>(&term.model)) freeze(lorentz->resonance);
  return term;
}

/// m: what counts as the least length of a strip whose current along the edges levels off in a thin
/// skin, at the frequency `top` (rad/s). A perfect conductor has none.
double skin_length(const Sheet& strip, double top) {
  const ChannelMatrix own = admittance(strip.terms, {top, top}, strip.center);
  const double skin = speed_of_light / (top * std::max(std::abs(own[1][1]), std::abs(own[3][3])));
  return skin < edge_share * strip.width ? unbounded : std::max(300 * skin, strip.width / 100);
}

/// Some of the contour's nodes, up to the frequency (rad/s) `top`.
std::vector<Complex> trial_frequencies(const Contour& contour, double top) {
  constexpr double most = 48;
  std::vector<Complex> frequencies;
  for (double index = 0; index < contour.count; index += std::ceil(contour.count / most)) {
    frequencies.push_back(contour.node(static_cast<std::size_t>(index)).s);
    if (frequencies.back().imag() > top) break;
  }
  return frequencies;
}

/// 1/m: the largest wavenumber that propagates in any layer.
double light_cone(const Stack& stack, std::span<const Complex> frequencies) {
  double square = 0;
  for (const Complex s : frequencies) {
    square = std::max(square, std::norm(s));
    for (const Layer& layer : stack.regions()) {
      if (layer.conductivity != unbounded)
        square = std::max(square, -(permittivity(layer, s) * s * s).real());
    }
  }
  return std::sqrt(square) / speed_of_light;
}

/// The mean field that a unit current makes in its own channel.
Complex self_response(StackWaves& waves, std::size_t plane, std::size_t channel) {
  Tangential unit{};
  unit[channel] = 1;
  waves.add_currents(plane, unit);
  waves.solve();
  return waves.mean_fields(plane)[channel];
}

/// Whether the rays from `vertex` (1/m) enclose a pole. If not, both give the same integral.
bool encloses_pole(StackWaves& waves, double vertex, std::size_t plane) {
  Tangential difference{};
  std::array<double, 4> size{};
  const auto add = [&](Complex k, Complex weight) {
    waves.set_wavenumber(k);
    for (std::size_t channel = 0; channel < 4; ++channel) {
      const Complex term = weight * self_response(waves, plane, channel) / (k * k * k * k);
      difference[channel] += term;
      size[channel] += std::abs(term);
    }
  };
  for (const auto& [k, weight] : ray_from(vertex, vertex / 100, 1e6 * vertex)) {
    add(k, weight);
    add(std::conj(k), -std::conj(weight));
  }
  for (std::size_t channel = 0; channel < 4; ++channel) {
    if (std::abs(difference[channel]) > 1e-8 * size[channel]) return true;
  }
  return false;
}

/// m: the y that the source, the probes and the strips span.
Interval extent_of(const Problem& problem, const Illumination& light) {
  const Source& source = light.source();
  const double rim = source.kind == SourceKind::beam ? beam_extent * footprint(source) : 0;
  Interval extent{light.origin().y - rim, light.origin().y + rim};
  const auto include = [&](double y, double half) {
    extent = {std::min(extent.low, y - half), std::max(extent.high, y + half)};
  };
  for (const Probe& probe : problem.probes) include(probe.position.y, 0);
  for (const Sheet& sheet : sheets_of(problem)) {
    if (is_strip(sheet) && std::isinf(sheet.period)) include(sheet.center, sheet.width / 2);
  }
  return extent;
}

bool mixes_polarizations(const Problem& problem, Complex s) {
  const auto is_tm = [](std::size_t channel) { return channel == 1 || channel == 2; };
  for (const Sheet& sheet : sheets_of(problem)) {
    for (const Term& term : sheet.terms) {
      const Term plain{term.model};
      const ChannelMatrix matrix = admittance({&plain, 1}, s);
      for (std::size_t entry = 0; entry < 16; ++entry) {
        if (is_tm(entry / 4) != is_tm(entry % 4) && matrix[entry / 4][entry % 4] != 0.0)
          return true;
      }
    }
  }
  return false;
}

bool carries(const Sheet& sheet, std::size_t channel, Complex s) {
  return std::any_of(sheet.terms.begin(), sheet.terms.end(), [&](const Term& term) {
    const Term plain{term.model};
    const ChannelMatrix matrix = admittance({&plain, 1}, s);
    for (std::size_t other = 0; other < 4; ++other) {
      if (matrix[channel][other] != 0.0 || matrix[other][channel] != 0.0) return true;
    }
    return false;
  });
}

}  // namespace

bool is_smooth(const Sheet& sheet) {
  bool tabled = false;
  for_each_profile(sheet, [&](const Profile& profile) { tabled = tabled || !profile.y.empty(); });
  return is_uniform(sheet) || (!is_strip(sheet) && !tabled);
}

bool is_driven(const Problem& problem, const Source& source, const Sheet& sheet,
               std::size_t channel, double length) {
  const Complex s = Complex(1, 1) * speed_of_light / length;
  const bool tm = channel == 1 || channel == 2;
  return carries(sheet, channel, s) &&
         (tm == (source.polarization == Polarization::tm) || mixes_polarizations(problem, s));
}

double image_distance(const Problem& problem, const Illumination& light, double span) {
  const Interval extent = extent_of(problem, light);
  return 1.1 * span * light.stack().top_speed() + extent.high - extent.low;
}

Pattern::Pattern(const Problem& problem, const Illumination& light, const Contour& contour,
                 double span) {
  const Stack& stack = light.stack();
  for (const Sheet& sheet : sheets_of(problem)) {
    if (!is_uniform(sheet)) sheets_.push_back({sheet, stack.nearest_plane(sheet.x)});
  }
  const Interval extent = extent_of(problem, light);
  const double apart = image_distance(problem, light, span);
  periodic_ = std::isfinite(common_period(problem));
  const double period = periodic_ ? common_period(problem) : apart;
  const double start = (extent.low + extent.high - period) / 2;
  if (periodic_ && light.source().kind != SourceKind::plane) repeats_ = std::ceil(apart / period);

  const double strong = 2 * pi * band(light.source().pulse, 1e-4).high;
  double longest = element_phase / slowest_wave(stack, trial_frequencies(contour, strong));
  if (light.source().kind == SourceKind::beam)
    longest = std::min(longest, 2 * footprint(light.source()));
  double least = longest;
  for (const Placed& placed : sheets_) {
    const Sheet& sheet = placed.sheet;
    if (is_strip(sheet)) least = std::min({least, sheet.width, sheet.period - sheet.width});
    if (is_strip(sheet)) least = std::min(least, skin_length(sheet, strong));
    for_each_profile(sheet, [&](const Profile& profile) {
      if (profile.value.empty() && profile.depth != 0)
        longest = std::min(longest, std::abs(profile.period) / 8);
    });
  }
  const double finest = edge_share * std::min(least, longest);
  const std::vector<Mark> places = marks(problem, light, {start, start + period}, finest);
  const double orders =
      past_poles(light, trial_frequencies(contour, unbounded)) * period / (2 * pi);
  if (!(orders < most_orders) || static_cast<double>(places.size()) > most_elements) return;
  orders_ = static_cast<int>(orders) + 1;
  mesh_ = Mesh(start, period, places);
  double elements = 0;
  mesh_.subdivide([&](std::size_t element) {
    const auto is_there = [&](const Placed& placed) {
      return covers(placed.sheet, mesh_.middle(element));
    };
    if (std::none_of(sheets_.begin(), sheets_.end(), is_there)) return 1;
    const double parts = std::ceil(mesh_.length(element) / longest);
    elements += parts;
    return elements > most_elements ? 1 : static_cast<int>(parts);
  });
  feasible_ = elements <= most_elements;
  if (feasible_) choose_currents(problem, light.source(), finest);
}

std::vector<Mark> Pattern::marks(const Problem& problem, const Illumination& light,
                                 Interval covered, double finest) const {
  std::vector<Mark> marks;
  const auto repeat = [&](const Sheet& sheet, double y, double size) {
    if (std::isfinite(sheet.period))
      y -= sheet.period * std::floor((y - covered.low) / sheet.period);
    do {
      marks.push_back({y, size});
      y += sheet.period;
    } while (y < covered.high && static_cast<double>(marks.size()) <= most_elements);
  };
  for (const Placed& placed : sheets_) {
    const Sheet& sheet = placed.sheet;
    if (is_strip(sheet)) {
      for (const double side : {-0.5, 0.5})
        repeat(sheet, sheet.center + side * sheet.width, finest);
    }
    for_each_profile(sheet, [&](const Profile& profile) {
      for (const double kink : profile.y) repeat(sheet, kink, unbounded);
      // Where a table starts again it may jump.
      if (!profile.y.empty() && std::isfinite(sheet.period) && !is_strip(sheet))
        repeat(sheet, table_start(sheet, profile), finest);
    });
  }
  const auto add_point = [&](Point point) {
    double distance = unbounded;
    for (const Placed& placed : sheets_)
      distance = std::min(distance, std::abs(point.x - placed.sheet.x));
    marks.push_back({point.y, std::max(distance, finest)});
  };
  for (const Probe& probe : problem.probes) add_point(probe.position);
  if (light.source().kind == SourceKind::line) add_point(light.origin());
  if (light.source().kind == SourceKind::beam) marks.push_back({light.origin().y, unbounded});
  return marks;
}

/// 1/m: of light, or of the waves that the sheets would guide if they were uniform.
double Pattern::slowest_wave(const Stack& stack, std::span<const Complex> frequencies) const {
  constexpr double most_confined = 1e4;
  const double cone = light_cone(stack, frequencies);
  double slowest = cone;
  StackWaves waves(stack);
  for (const Complex s : frequencies) {
    waves.set_frequency(s);
    for (const auto& [sheet, plane] : sheets_) {
      const ChannelMatrix own = admittance(sheet.terms, s, sheet.center);
      for (double k = slowest; k < most_confined * cone; k *= 1.3) {
        waves.set_wavenumber(k);
        for (std::size_t channel = 0; channel < 4; ++channel) {
          if (std::abs(1.0 - own[channel][channel] * self_response(waves, plane, channel)) < 0.4)
            slowest = k;
        }
      }
    }
  }
  return slowest;
}

/// 1/m: from where the rays enclose no pole.
double Pattern::past_poles(const Illumination& light, std::span<const Complex> frequencies) const {
  const double cone = light_cone(light.stack(), frequencies);
  StackWaves waves(light.stack());
  double vertex = 1.2 * cone;
  for (const Complex s : frequencies) {
    waves.set_frequency(s);
    for (std::size_t index = 0; index < sheets_.size(); ++index) {
      if (index > 0 && sheets_[index].plane == sheets_[index - 1].plane) continue;
      while (vertex < 1e4 * cone && encloses_pole(waves, vertex, sheets_[index].plane))
        vertex *= 1.5;
    }
  }
  const double slant = std::abs(light.slant(frequencies.back()));
  if (light.source().kind == SourceKind::beam)
    return std::max(vertex, slant + 2 * beam_extent / footprint(light.source()));
  return vertex + (light.source().kind == SourceKind::plane && periodic_ ? slant : 0);
}

void Pattern::choose_currents(const Problem& problem, const Source& source, double finest) {
  // An element's share of the error goes as its length, and falls this many nepers with each
  // degree.
  constexpr double gain_per_degree = 2;
  for (std::size_t index = 0; index < 4 * sheets_.size(); ++index) {
    Current current{sheets_[index / 4].plane, index % 4};
    const auto is_same = [&](const Current& other) {
      return other.plane == current.plane && other.channel == current.channel;
    };
    if (std::any_of(currents_.begin(), currents_.end(), is_same)) continue;
    for (std::size_t element = 0; element < mesh_.size(); ++element) {
      const auto is_there = [&](const Placed& placed) {
        return placed.plane == current.plane && covers(placed.sheet, mesh_.middle(element)) &&
               is_driven(problem, source, placed.sheet, current.channel, mesh_.period());
      };
      if (std::none_of(sheets_.begin(), sheets_.end(), is_there)) continue;
      const double degree = 1.5 + std::log(mesh_.length(element) / finest) / gain_per_degree;
      current.elements.push_back(
          {element, element + 1, std::clamp(static_cast<int>(degree), 1, highest_degree)});
    }
    if (!current.elements.empty()) currents_.push_back(std::move(current));
  }
}

ChannelMatrix Pattern::admittance_at(std::size_t plane, double y, Complex s,
                                     double wavenumber) const {
  std::vector<Term> terms;
  for (const auto& [sheet, own] : sheets_) {
    if (own != plane || !covers(sheet, y)) continue;
    for (const Term& term : sheet.terms) terms.push_back(frozen(term, sheet, y));
  }
  return admittance(terms, s, 0, wavenumber);
}

}  // namespace sheetwave::reference
