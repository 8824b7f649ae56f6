#include "cell.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "sample.hpp"

namespace sheetwave::analysis {
namespace {

/// m: the period of the currents in the slanted time t − y·slowness; zero if they are the same at
/// every y, and `unbounded` if they do not repeat.
double slanted_period(const Problem& problem) {
  Sample slanted(problem);
  slanted.slant(slowness_of(problem));
  return reference::common_period(slanted.problem());
}

double period_of_strips(Problem problem) {
  std::vector<Sheet> bare(sheets_of(problem).begin(), sheets_of(problem).end());
  for (Sheet& sheet : bare) sheet.terms = {};
  problem.sheet = {};
  problem.sheets = bare;
  return reference::common_period(problem);
}

/// Sidebands this many apart, or more, need not be told apart.
int overlap_of(const Problem& problem, int sidebands) {
  const double modulation = modulation_of(problem).fundamental;
  // A pattern that travels gives each sideband a wavenumber of its own.
  if (modulation == 0 || (pattern_slowness(problem) && slanted_period(problem) > 0)) return 1;
  const reference::Interval band = reference::band(problem.sources[0].pulse, 1e-8);
  // The pulse's negative frequencies have sidebands too.
  const double width = band.low < sidebands * modulation ? 2 * band.high : band.high - band.low;
  return static_cast<int>(std::min(std::floor(width / modulation) + 1, 2.0 * sidebands + 1));
}

/// The least weights whose sum is one, and which cancel all that turns by one of `rates` from each
/// to the next. None if they would magnify errors. This is Gram and Schmidt's process.
std::vector<double> cancelling_weights(std::size_t count, std::span<const double> rates) {
  using Vector = std::vector<double>;
  const auto dot = [](const Vector& a, const Vector& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  std::vector<Vector> basis;
  const auto new_part_of = [&](double rate) {
    Vector part;
    for (std::size_t index = 0; index < count; ++index) {
      const double place = static_cast<double>(index) - static_cast<double>(count - 1) / 2;
      part.push_back(std::cos(2 * std::numbers::pi * rate * place));
    }
    for (const Vector& other : basis) {
      const double share = dot(part, other) / dot(other, other);
      for (std::size_t index = 0; index < count; ++index) part[index] -= share * other[index];
    }
    return part;
  };
  for (const double rate : rates) {
    if (Vector part = new_part_of(rate); dot(part, part) > 1e-16) basis.push_back(std::move(part));
  }
  Vector weights = new_part_of(0);
  const double sum = dot(weights, weights);
  if (sum < 0.5) return {};
  for (double& weight : weights) weight /= sum;
  return weights;
}

/// For each point, the cell that it is in, counted from its strip's first. −1 on a uniform sheet.
std::vector<int> cells_of(std::span<const AuxiliarySource> points, const Problem& problem,
                          double length) {
  std::vector<CurrentElement> strips;
  strips.reserve(points.size());
  for (const AuxiliarySource& point : points) strips.push_back({point.position, {}, point.length});
  std::vector<int> cells(points.size(), -1);
  for (const Sheet& sheet : sheets_of(problem)) {
    if (reference::is_uniform(sheet)) continue;
    double first = unbounded;
    for (std::size_t index = 0; index < points.size(); ++index) {
      const auto [x, y] = points[index].position;
      const double offset = std::remainder(y - sheet.center, sheet.period);
      if (!is_on(sheet, x) || std::abs(offset) > sheet.width / 2 ||
          !is_on_strip(strips, index, problem))
        continue;
      first = std::min(first, y - offset);
      cells[index] = static_cast<int>((y - offset - first + sheet.period / 2) / length);
    }
  }
  return cells;
}

}  // namespace

double slowness_of(const Problem& problem) {
  return reference::Stack(problem, reference::Stack::Sheets::none).front_index(0) *
         std::sin(problem.sources[0].angle) / speed_of_light;
}

Cell::Cell(const study::Job& job, int sidebands)
    : job_(job),
      modulation_(modulation_of(job.problem).fundamental),
      slowness_(slowness_of(job.problem)),
      length_(slanted_period(job.problem)),
      lag_(slowness_ * length_) {
  if (modulation_ > 0) choose_strips();
  choose_marches(sidebands);
}

/// Strips in their own bases need not cover the slanted period. But each sideband repeats with the
/// sample, so one period of those strips will do.
void Cell::choose_strips() {
  const Plan planned = plan(job_.problem, job_.settings, job_.scheme, job_.precision);
  if (!planned.status || !planned.internals.edge_basis) return;
  const double marched = planned.points * planned.spacing;
  double length = period_of_strips(job_.problem);
  if (!lag_over(job_.problem, length)) length = reference::common_period(job_.problem);
  copies_ = static_cast<std::size_t>(marched / length + 1e-6);
  if (copies_ > 0) {
    length_ = length;
    lag_ = lag_over(job_.problem, length).value_or(0);
  } else if (std::abs(marched / length_ - 1) > 1e-6) {
    length_ = unbounded;
  }
}

/// Marches at n even phases leave together only the sidebands that are a multiple of n apart.
void Cell::choose_marches(int sidebands) {
  // Copies can be summed only if their clocks are whole samples apart.
  double& interval = job_.problem.run.sample_interval;
  const double delay = std::abs(slowness_) * length_;
  const std::size_t used = delay == 0 || delay > interval / 4 ? copies_ : 1;
  if (copies_ > 1 && used > 1 && delay > 0) interval = delay / std::ceil(delay / interval);

  const double turns =
      modulation_ * (only_strips() ? slowness_ * length_ - lag_
                                   : slowness_ * reference::common_period(job_.problem));
  const int overlap = overlap_of(job_.problem, sidebands);
  for (;; ++marches_) {
    std::vector<double> rates;
    for (int apart = marches_; apart < overlap; apart += marches_) rates.push_back(apart * turns);
    if (only_strips()) weights_ = cancelling_weights(used, rates);
    // Over a whole slanted period, waves that differ in their wavenumbers are orthogonal.
    if (only_strips() ? !weights_.empty() : std::none_of(rates.begin(), rates.end(), is_whole))
      return;
  }
}

void Cell::split(CurrentHistory whole, std::vector<CurrentHistory>& histories) const {
  const std::vector<int> cells = cells_of(whole.points, job_.problem, length_);
  for (std::size_t copy = 0; copy < weights_.size(); ++copy) {
    CurrentHistory& own = histories.emplace_back(CurrentHistory{whole.record});
    own.phase =
        whole.phase + static_cast<double>(copy) * modulation_ * (slowness_ * length_ - lag_);
    own.weight = whole.weight * weights_[copy];
    const auto cell = static_cast<int>(copy + (copies_ - weights_.size()) / 2);
    for (std::size_t index = 0; index < cells.size(); ++index) {
      if (cells[index] != cell) continue;
      own.points.push_back(whole.points[index]);
      own.delays.push_back(whole.delays[index]);
      for (std::size_t channel = 0; channel < 4; ++channel)
        own.series.push_back(std::move(whole.series[4 * index + channel]));
    }
  }
}

std::vector<CurrentHistory> Cell::record(const study::Watcher& watch) const {
  if (std::isinf(length_)) return {{{.status = {Code::periods_disagree, Subject::sheet}}}};
  const double reach =
      half_extent(job_.problem) + length_ * (1 + static_cast<double>(weights_.size()) / 2);
  std::vector<CurrentHistory> histories;
  for (int march = 0; march < marches_; ++march) {
    Sample sample(job_.problem);
    if (march > 0) sample.advance(march / (marches_ * modulation_));
    study::Job own = job_;
    own.problem = sample.problem();
    CurrentHistory history = record_slanted(own, slowness_, reach, watch);
    if (!history.record.status) return {std::move(history)};
    history.weight = 1.0 / marches_;
    history.phase = march * history.weight;
    only_strips() ? split(std::move(history), histories) : histories.push_back(std::move(history));
  }
  const auto differs = [&](const CurrentHistory& history) {
    return history.points.size() != histories[0].points.size();
  };
  if (std::any_of(histories.begin(), histories.end(), differs))
    return {{{.status = {Code::plan_mismatch}}}};
  return histories;
}

}  // namespace sheetwave::analysis
