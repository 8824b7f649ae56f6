#include "filament/least_squares.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::detail::filament {
namespace {

constexpr std::size_t filaments_per_slice = 16;

/// The offsets that light reaches in the step after it has crossed the standoff.
std::size_t near_offsets(const Layout& layout) {
  const std::size_t lit = count_of(std::sqrt(2 * layout.standoff + 1) / layout.spacing);
  return std::clamp<std::size_t>(lit, 1, layout.offsets());
}

Eigen::Map<Eigen::VectorXd> vector_of(std::span<double> values) {
  return {values.data(), static_cast<Eigen::Index>(values.size())};
}

}  // namespace

LeastSquares::LeastSquares(Arena& arena, const Layout& layout) noexcept
    : layout_(&layout),
      near_(arena.array<StepField>(near_offsets(layout))),
      neighbours_(std::min(2 * (near_offsets(layout) - 1) / layout.stride, layout.filaments - 1)),
      band_((neighbours_ + 1) * layout.channels.size()),
      factor_(arena.array<double>(layout.filaments * layout.channels.size(), band_)),
      slopes_(arena.array<double>(layout.filaments, layout.channels.size())) {
  for (std::size_t offset = 0; offset < near_.size(); ++offset) {
    const double radius = std::hypot(layout.standoff, static_cast<double>(offset) * layout.spacing);
    near_[offset] = kernel_at(radius, layout.standoff);
    near_[offset].circular *= layout.standoff / radius;
  }
}

void LeastSquares::set_conditions(const Eigen::Matrix4d& on_currents,
                                  const Eigen::Matrix4d& on_fields) noexcept {
  for (const std::uint8_t channel : layout_->channels) {
    const auto mismatch_of = [&](Trace<double> trace) -> Eigen::Vector4d {
      return trace.current * on_currents.col(channel) + trace.field * on_fields.col(channel);
    };
    per_axial_.col(channel) = mismatch_of(trace_of(channel, 1.0, 0.0));
    per_tangential_.col(channel) = mismatch_of(trace_of(channel, 0.0, 1.0));
  }
}

Eigen::Matrix4d LeastSquares::response(StepField kernel) const {
  return kernel.axial * per_axial_ + kernel.circular * per_tangential_;
}

Eigen::Map<Eigen::VectorXd> LeastSquares::column(std::size_t index) const {
  return vector_of(factor_.subspan(index * band_, std::min(band_, slopes_.size() - index)));
}

void LeastSquares::add_normal_block(std::size_t later, std::size_t earlier) const {
  const std::size_t foot = layout_->foot(earlier);
  Eigen::Matrix4d block = Eigen::Matrix4d::Zero();
  for_each_reached(later, [&](std::size_t point, StepField kernel) {
    const std::size_t offset = point < foot ? foot - point : point - foot;
    if (offset < near_.size()) block += response(kernel).transpose() * response(near_[offset]);
  });
  const ChannelSet& channels = layout_->channels;
  for (const std::uint8_t first : channels) {
    for (const std::uint8_t second : channels) {
      const std::size_t row = later * channels.size() + channels.rank(first);
      const std::size_t index = earlier * channels.size() + channels.rank(second);
      if (row >= index) factor_[index * band_ + row - index] += block(first, second);
    }
  }
}

/// A singular matrix leaves NaN in the factor, and the march then reports that it has diverged.
void LeastSquares::eliminate(std::size_t index) const {
  Eigen::Map<Eigen::VectorXd> pivots = column(index);
  pivots *= 1 / std::sqrt(pivots(0));
  for (Eigen::Index below = 1; below < pivots.size(); ++below) {
    const Eigen::Index length = pivots.size() - below;
    column(index + static_cast<std::size_t>(below)).head(length) -=
        pivots(below) * pivots.tail(length);
  }
}

bool LeastSquares::prepare() noexcept {
  const std::size_t count = layout_->filaments;
  const std::size_t size = layout_->channels.size();
  for (const std::size_t end = std::min(factored_ + filaments_per_slice, count); factored_ < end;
       ++factored_) {
    for (std::size_t later = factored_; later <= factored_ + neighbours_ && later < count;
         ++later) {
      add_normal_block(later, factored_);
    }
    for (std::size_t rank = 0; rank < size; ++rank) eliminate(factored_ * size + rank);
  }
  return factored_ < count;
}

void LeastSquares::set_right_side(std::size_t filament, const Eigen::Vector4d& axial,
                                  const Eigen::Vector4d& tangential) const noexcept {
  double* side = &slopes_[filament * layout_->channels.size()];
  for (const std::uint8_t channel : layout_->channels) {
    *side++ = per_axial_.col(channel).dot(axial) + per_tangential_.col(channel).dot(tangential);
  }
}

void LeastSquares::substitute() const noexcept {
  const auto after = [&](std::size_t index, Eigen::Index length) {
    return vector_of(slopes_.subspan(index + 1, static_cast<std::size_t>(length)));
  };
  for (std::size_t index = 0; index < slopes_.size(); ++index) {
    const auto factors = column(index);
    const Eigen::Index length = factors.size() - 1;
    slopes_[index] /= factors(0);
    after(index, length) -= slopes_[index] * factors.tail(length);
  }
  for (std::size_t index = slopes_.size(); index-- > 0;) {
    const auto factors = column(index);
    const Eigen::Index length = factors.size() - 1;
    slopes_[index] = (slopes_[index] - factors.tail(length).dot(after(index, length))) / factors(0);
  }
}

}  // namespace sheetwave::detail::filament
