#include "march/horizon.hpp"

#include <cmath>

#include "base/arena.hpp"
#include "base/bessel.hpp"

namespace sheetwave::detail {
namespace {

/// The spacing of the rates in log λ. The rule's error goes as exp(−π²/spacing).
constexpr double rate_spacing = 0.5;
/// The fastest exponential has fallen by exp(−25) across the gap.
constexpr double fastest_fall = 25;

}  // namespace

HistoryLayout HistoryLayout::whole(std::int64_t steps) noexcept {
  return {.depth = round_up(count_of(static_cast<double>(steps)), block_steps)};
}

HistoryLayout HistoryLayout::covering(std::int64_t steps, double front, double gap,
                                      double accuracy) noexcept {
  const double fastest = fastest_fall / gap;
  const double slowest = accuracy / (front + gap);
  const HistoryLayout horizon{.depth = round_up(count_of(front + gap), block_steps),
                              .tail = count_of(std::log(fastest / slowest) / rate_spacing) + 1,
                              .fastest_rate = fastest};
  return static_cast<std::int64_t>(horizon.depth + horizon.tail) < steps ? horizon : whole(steps);
}

double HistoryLayout::rate(std::size_t accumulator) const noexcept {
  if (accumulator + 1 == tail) return 0;
  return fastest_rate * std::exp(-rate_spacing * static_cast<double>(accumulator));
}

TailShare tail_share(const HistoryLayout& horizon, std::size_t accumulator, double distance,
                     double delay) noexcept {
  const double rate = horizon.rate(accumulator);
  const double common = rate_spacing * rate * std::exp(rate * (distance - delay));
  return {common * scaled_bessel_i0(rate * distance), common * scaled_bessel_i1(rate * distance)};
}

}  // namespace sheetwave::detail
