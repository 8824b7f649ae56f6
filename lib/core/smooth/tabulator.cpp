#include "smooth/tabulator.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/complex_lanes.hpp"
#include "smooth/radau_modes.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

constexpr std::size_t abreast = Fft<double>::abreast;
constexpr std::size_t batches_per_slice = 512;
/// What folds back from beyond the circle's samples, in a table whose passivity is at stake.
constexpr double quadrature_aliasing = 1e-11;

template <class Pointer>
struct Parts {
  Parts(Pointer given_real, Pointer given_imaginary)
      : real(given_real), imaginary(given_imaginary) {}

  Pointer real;
  Pointer imaginary;
};

/// Rounding grows by the aliasing's inverse to the power of lags over samples. Nearer to the
/// centre than a short table would put the circle, two of the quadrature's rates can meet.
std::size_t samples_for(const TableShape& shape) {
  const double ratio = shape.stages > 0 || shape.accuracy < 1e-8 || shape.noisy ? 2 : 1.5;
  return Fft<double>::size_for(count_of(std::max(ratio * static_cast<double>(shape.lags), 64.0)));
}

/// An odd number of batches, or one signal's would all fall into a few sets of a cache.
std::size_t stride_of(const TableShape& shape) {
  return shape.signals | (can_fetch && shape.stages > 0 ? 1U : 0U);
}

double fade_at(Fade fade, double share) {
  if (fade == Fade::passive) return (1 - share) * std::cos(pi * share) + std::sin(pi * share) / pi;
  return fade == Fade::late ? error_tail((share - 0.68) / 0.08) / 2 : 1;
}

}  // namespace

/// The window's edge is an error function, and its pulse a sinc under a Gaussian.
Passband::Passband(double accuracy) noexcept
    : margin(static_cast<int>(2 - 1.2 * std::log(accuracy))),
      width(2 * std::sqrt(-std::log(accuracy)) / (margin + 3)),
      edge(pi - width * (std::sqrt(-std::log(accuracy)) - 0.3)) {}

double Passband::gain(double frequency) const noexcept {
  return error_tail((frequency - edge) / width) / 2;
}

Tabulator::Tabulator(Arena& scratch, const TableShape& shape)
    : shape_(shape),
      order_(std::max<std::size_t>(shape.stages, 1)),
      fft_(scratch, samples_for(shape)),
      damping_(-std::log(shape.stages > 0 ? quadrature_aliasing : shape.accuracy / 10) /
               static_cast<double>(fft_.size())),
      points_(fft_.size() / 2 + 1),
      rates_(scratch.array<Complex>(points_, order_)),
      left_(scratch.array<Complex>(points_, order_ * order_)),
      right_(scratch.array<Complex>(points_, shape.stages * shape.stages)),
      responses_(scratch.array<ComplexBatch>(points_, order_ * stride_of(shape))),
      slots_(scratch.array<std::uint32_t>(fft_.size())),
      gains_(scratch.array<double>(shape.lags)),
      work_(scratch.array<double>(fft_.size(), 2 * abreast)) {
  if (scratch.is_counting()) return;
  for (std::size_t index = 0; index < slots_.size(); ++index)
    slots_[index] = static_cast<std::uint32_t>(fft_.slot_abreast(index) * abreast);
  for (std::size_t lag = 0; lag < shape.lags; ++lag) {
    const auto time = static_cast<double>(lag);
    gains_[lag] = std::exp(damping_ * time) *
                  fade_at(shape.fade, time / static_cast<double>(shape.lags)) /
                  static_cast<double>(fft_.size());
  }
  shape.stages == 0 ? set_passband() : set_quadrature();
}

void Tabulator::set_passband() const {
  const Passband passband(shape_.accuracy);
  for (std::size_t point = 0; point < points_; ++point) {
    const Complex s(damping_, pi * static_cast<double>(point) / static_cast<double>(points_ - 1));
    rates_[point] = s;
    left_[point] = passband.gain(s.imag()) * exp_of(-s * static_cast<double>(passband.margin));
  }
}

void Tabulator::set_quadrature() const {
  RadauModes modes(order_);
  for (std::size_t point = 0; point < points_; ++point) {
    modes.move_to(exp_of(
        Complex{-damping_, -pi * static_cast<double>(point) / static_cast<double>(points_ - 1)}));
    for (std::size_t mode = 0; mode < order_; ++mode) {
      const std::size_t index = point * order_ + mode;
      rates_[index] = modes.rate(mode) / static_cast<double>(order_);
      modes.set_vectors(mode, left_.subspan(index * order_, order_),
                        right_.subspan(index * order_, order_));
    }
  }
}

/// Tables are real, so each transform takes a second lane, `abreast` further on, as its imaginary
/// part.
void Tabulator::set_series(std::size_t signal, std::size_t entry, std::size_t first_lane) const {
  const std::size_t size = fft_.size();
  const std::size_t row = entry / order_;
  const std::size_t stage = entry % order_;
  const auto series_at = [&]<class Run>(std::size_t point, std::size_t lane) SHEETWAVE_INLINE {
    std::array<Run, 2> sums{};
    for (std::size_t index = point * order_; index < (point + 1) * order_; ++index) {
      Complex weight = left_[index * order_ + row];
      if (!right_.empty()) {
        // By parts, since the library's product also tests for infinities.
        const Complex right = right_[index * order_ + stage];
        weight = {weight.real() * right.real() - weight.imag() * right.imag(),
                  weight.real() * right.imag() + weight.imag() * right.real()};
      }
      const ComplexBatch& response = responses_[index * stride_of(shape_) + signal];
      for (std::size_t half = 0; half < std::min(sums.size(), batch_lanes); ++half) {
        const std::size_t at = first_lane + half * abreast + lane;
        sums[half] = sums[half] + Run::load(Parts{&response.real[at], &response.imaginary[at]})
                                      .times(weight.real(), weight.imag());
      }
    }
    return sums;
  };
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    using Run = ComplexLanes<VectorOf<double, bytes>>;
    for (std::size_t point = 0; point < points_; ++point) {
      const bool real = point == 0 || point + 1 == points_;
      for (std::size_t lane = 0; lane < abreast; lane += Run::lanes) {
        auto [first, second] = series_at.template operator()<Run>(point, lane);
        if (real) first.imaginary = second.imaginary = Run{}.real;
        const auto parts_at = [&](std::size_t frequency) {
          double* const place = &work_[slots_[frequency] + lane];
          return Parts{place, place + size * abreast};
        };
        Run{first.real - second.imaginary, second.real + first.imaginary}.store(parts_at(point));
        Run{first.real + second.imaginary, second.real - first.imaginary}.store(
            parts_at(real ? point : size - point));
      }
    }
  });
}

void Tabulator::transform(std::size_t signal, std::size_t entry) const {
  std::array<TableColumn, std::min(2 * abreast, batch_lanes)> columns;
  for (std::size_t first = 0; first < batch_lanes; first += columns.size()) {
    std::size_t count = 0;
    while (count < columns.size() &&
           (columns[count] = column(signal, chunk_ * batch_lanes + first + count)))
      ++count;
    if (count == 0) return;
    set_series(signal, entry, first);
    fft_.backward_abreast(work_);
    for (std::size_t lag = 0; lag < gains_.size(); ++lag) {
      const std::size_t row = lag * order_ * order_ + entry;
      const double gain = gains_[lag];
      const double* const first_half = &work_[lag * abreast];
      const double* const second_half = first_half + fft_.size() * abreast;
      for (std::size_t lane = 0; lane < std::min(count, abreast); ++lane)
        columns[lane].set(row, gain * first_half[lane]);
      for (std::size_t lane = abreast; lane < count; ++lane)
        columns[lane].set(row, gain * second_half[lane - abreast]);
    }
  }
}

bool Tabulator::prepare() {
  if (!ready_) {
    ready_ = !prepare_response();
    return true;
  }
  if (evaluated_ < rates_.size()) {
    const std::size_t end =
        std::min(evaluated_ + batches_per_slice / shape_.cost + 1, rates_.size());
    for (; evaluated_ < end; ++evaluated_) {
      if (!evaluate(rates_[evaluated_], chunk_,
                    responses_.subspan(evaluated_ * stride_of(shape_), shape_.signals)))
        break;
    }
    return true;
  }
  const std::size_t entries = order_ * order_;
  transform(transformed_ / entries, transformed_ % entries);
  if (++transformed_ < shape_.signals * entries) return true;
  evaluated_ = transformed_ = 0;
  return ++chunk_ < shape_.chunks;
}

}  // namespace sheetwave::detail
