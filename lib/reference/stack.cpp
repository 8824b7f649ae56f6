#include "sheetwave/reference/stack.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace sheetwave::reference {
namespace {

template <class Test>
bool any_profile(const Sheet& sheet, Test test) {
  return std::any_of(sheet.terms.begin(), sheet.terms.end(), [&](const Term& term) {
    const auto* lorentz = std::get_if<Lorentz>(&term.model);
    return test(term.scale) || (lorentz != nullptr && test(lorentz->resonance));
  });
}

bool is_stepped(const Profile& profile) {
  return std::adjacent_find(profile.value.begin(), profile.value.end(), std::not_equal_to{}) !=
         profile.value.end();
}

bool is_sinusoid(const Profile& profile) { return profile.value.empty() && profile.depth != 0; }

/// Zero stands for any period.
double common_multiple(double a, double b) {
  constexpr int most_repeats = 1000;
  if (a < b) std::swap(a, b);
  if (b == 0 || std::isinf(a)) return a;
  for (int repeats = 1; repeats <= most_repeats; ++repeats) {
    const double ratio = repeats * a / b;
    if (std::abs(ratio - std::round(ratio)) < 1e-9 * ratio) return repeats * a;
  }
  return unbounded;
}

double period_of(const Sheet& sheet) {
  if (is_uniform(sheet)) return 0;
  double period = std::isfinite(sheet.width) || std::isfinite(sheet.period) ? sheet.period : 0;
  const bool aperiodic = any_profile(sheet, [&](const Profile& profile) {
    if (is_sinusoid(profile) && std::isfinite(profile.period))
      period = common_multiple(period, std::abs(profile.period));
    return !profile.y.empty() && is_stepped(profile) && std::isinf(sheet.period);
  });
  return aperiodic ? unbounded : period;
}

std::vector<Layer> layers_of(const Problem& problem) {
  for (const Sheet& sheet : sheets_of(problem)) {
    if (sheet.index_before == 1 && sheet.index_after == 1) continue;
    return {{-unbounded, 0, sheet.index_before * sheet.index_before},
            {0, unbounded, sheet.index_after * sheet.index_after}};
  }
  return {problem.layers.begin(), problem.layers.end()};
}

}  // namespace

bool is_nonlocal(const Term& term) {
  const auto* graphene = std::get_if<Graphene>(&term.model);
  const auto* lorentz = std::get_if<Lorentz>(&term.model);
  return (graphene != nullptr && graphene->nonlocal_speed != 0) ||
         (lorentz != nullptr && lorentz->nonlocal_speed != 0);
}

bool is_static(const Sheet& sheet) {
  return !any_profile(sheet, [](const Profile& profile) {
    return is_sinusoid(profile) ? profile.frequency != 0
                                : !profile.t.empty() && is_stepped(profile);
  });
}

bool is_uniform(const Sheet& sheet) {
  return sheet.width >= sheet.period * (1 - 1e-12) &&
         !any_profile(sheet, [](const Profile& profile) {
           return is_sinusoid(profile) ? std::isfinite(profile.period)
                                       : !profile.y.empty() && is_stepped(profile);
         });
}

double common_period(const Problem& problem) {
  double period = 0;
  for (const Sheet& sheet : sheets_of(problem)) period = common_multiple(period, period_of(sheet));
  return period;
}

Stack::Stack(const Problem& problem, Sheets sheets, double y) : y_(y) {
  const std::vector<Layer> layers = layers_of(problem);
  for (const Layer& layer : layers) {
    for (const double face : {layer.from, layer.to}) {
      if (std::isfinite(face)) planes_.push_back(face);
    }
  }
  for (const Sheet& sheet : sheets_of(problem)) planes_.push_back(sheet.x);
  if (planes_.empty()) planes_.push_back(0);
  std::sort(planes_.begin(), planes_.end());
  // The same plane, given in two units, may differ by rounding.
  const auto coincide = [](double a, double b) { return b - a <= 1e-12 * std::abs(b); };
  planes_.erase(std::unique(planes_.begin(), planes_.end(), coincide), planes_.end());

  regions_.resize(planes_.size() + 1);
  for (const Layer& layer : layers) {
    const std::size_t first = std::isfinite(layer.from) ? nearest_plane(layer.from) + 1 : 0;
    const std::size_t last = std::isfinite(layer.to) ? nearest_plane(layer.to) : planes_.size();
    for (std::size_t region = first; region <= last; ++region) regions_[region] = layer;
  }
  terms_.resize(planes_.size());
  for (const Sheet& sheet : sheets_of(problem)) {
    if (sheets == Sheets::none || (sheets == Sheets::uniform && !is_uniform(sheet))) continue;
    std::vector<Term>& terms = terms_[nearest_plane(sheet.x)];
    terms.insert(terms.end(), sheet.terms.begin(), sheet.terms.end());
  }
}

std::size_t Stack::region_at(double x) const {
  const auto region = static_cast<std::size_t>(std::upper_bound(planes_.begin(), planes_.end(), x) -
                                               planes_.begin());
  const bool on_conductor =
      region > 0 && x == planes_[region - 1] && regions_[region].conductivity == unbounded;
  return on_conductor ? region - 1 : region;
}

std::size_t Stack::nearest_plane(double x) const {
  const auto nearer = [x](double a, double b) { return std::abs(a - x) < std::abs(b - x); };
  return static_cast<std::size_t>(std::min_element(planes_.begin(), planes_.end(), nearer) -
                                  planes_.begin());
}

double Stack::top_speed() const {
  double index = unbounded;
  for (std::size_t region = 0; region < regions_.size(); ++region)
    index = std::min(index, front_index(region));
  return speed_of_light / index;
}

double Stack::front_index(std::size_t region) const {
  constexpr double far_above_any_term = 1e60;
  const Layer& layer = regions_[region];
  if (layer.conductivity == unbounded) return unbounded;
  return std::sqrt(permittivity(layer, far_above_any_term).real());
}

}  // namespace sheetwave::reference
