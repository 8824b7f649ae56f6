#include "smooth/tabulator.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "smooth/radau_modes.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

constexpr std::size_t batches_per_slice = 512;
/// What folds back from beyond the circle's samples, in a table whose passivity is at stake.
constexpr double quadrature_aliasing = 1e-11;

/// Rounding grows by the aliasing's inverse to the power of lags over samples. Nearer to the
/// centre than a short table would put the circle, two of the quadrature's rates can meet.
std::size_t samples_for(const TableShape& shape) {
  const double ratio = shape.stages > 0 || shape.accuracy < 1e-8 || shape.noisy ? 2 : 1.5;
  return Fft<double>::size_for(count_of(std::max(ratio * static_cast<double>(shape.lags), 64.0)));
}

double fade_at(Fade fade, double share) {
  if (fade == Fade::passive) return (1 - share) * std::cos(pi * share) + std::sin(pi * share) / pi;
  return fade == Fade::late ? error_tail((share - 0.68) / 0.08) / 2 : 1;
}

template <class Real>
void set_rows(Real* first, std::size_t stride, std::span<const double> values,
              std::span<const double> gains) {
  for (std::size_t row = 0; row < gains.size(); ++row)
    first[row * stride] = flushed(static_cast<Real>(values[row] * gains[row]));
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

void TableColumn::set(std::size_t first, std::size_t step, std::span<const double> values,
                      std::span<const double> gains) const {
  if (single_ != nullptr) set_rows(single_ + first * stride_, step * stride_, values, gains);
  if (double_ != nullptr) set_rows(double_ + first * stride_, step * stride_, values, gains);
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
      responses_(scratch.array<ComplexBatch>(points_, order_ * shape.signals)),
      series_(scratch.array<ComplexBatch>(points_)),
      slots_(scratch.array<std::uint32_t>(fft_.size())),
      gains_(scratch.array<double>(shape.lags)),
      work_(scratch.array<double>(fft_.size(), 2)) {
  if (scratch.is_counting()) return;
  for (std::size_t index = 0; index < slots_.size(); ++index)
    slots_[index] = static_cast<std::uint32_t>(fft_.slot(index));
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

void Tabulator::mix(std::size_t signal, std::size_t row, std::size_t stage) const {
  for (std::size_t index = 0; index < rates_.size(); ++index) {
    const Complex weight =
        left_[index * order_ + row] * (right_.empty() ? 1 : right_[index * order_ + stage]);
    const ComplexBatch& response = responses_[index * shape_.signals + signal];
    if (index % order_ == 0) {
      series_[index / order_] = weight * response;
    } else {
      add_scaled(series_[index / order_], weight, response);
    }
  }
}

/// Tables are real, so two lanes share each transform.
void Tabulator::transform(std::size_t signal, std::size_t entry) const {
  mix(signal, entry / order_, entry % order_);
  const std::size_t size = fft_.size();
  for (std::size_t lane = 0; lane < batch_lanes; lane += 2) {
    const std::size_t other = std::min(lane + 1, batch_lanes - 1);
    const TableColumn first = column(signal, chunk_ * batch_lanes + lane);
    const TableColumn second = column(signal, chunk_ * batch_lanes + other);
    if (!first) break;
    for (std::size_t point = 0; point < points_; ++point) {
      const bool real = point == 0 || point + 1 == points_;
      const ComplexBatch& values = series_[point];
      const double first_odd = real ? 0 : values.imaginary[lane];
      const double second_odd = real ? 0 : values.imaginary[other];
      const std::size_t up = slots_[point];
      const std::size_t down = slots_[real ? point : size - point];
      work_[up] = values.real[lane] - second_odd;
      work_[size + up] = values.real[other] + first_odd;
      work_[down] = values.real[lane] + second_odd;
      work_[size + down] = values.real[other] - first_odd;
    }
    fft_.backward(work_);
    first.set(entry, order_ * order_, work_, gains_);
    second.set(entry, order_ * order_, work_.subspan(size), gains_);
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
      evaluate(rates_[evaluated_], chunk_,
               responses_.subspan(evaluated_ * shape_.signals, shape_.signals));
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
