#include "march/local_step.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "base/arrays.hpp"

namespace sheetwave::detail {
namespace {

/// Peaks start from here, so that the first traces of a pulse are not judged against themselves.
constexpr double least_peak = 1e-9;

}  // namespace

template <class Real>
LocalStep<Real>::LocalStep(Arena& arena, const Context& context, ChannelSet channels,
                           const Sites& sites)
    : self(arena, channels, sites.count),
      fields(arena, channels, sites.count),
      currents(arena, channels, sites.count),
      sites_(sites.count),
      material_(arena, context, channels, sites),
      matrices_(arena.array<Real>(sites.count, matrix_count * channels.size() * channels.size())),
      residual_(arena.array<Real>(sites.count)) {}

template <class Real>
[[gnu::always_inline]] inline std::span<Real> LocalStep<Real>::entry(Matrix matrix, std::size_t row,
                                                                     std::size_t column) const {
  const ChannelSet& channels = self.channels();
  const std::size_t index =
      (matrix * channels.size() + channels.rank(row)) * channels.size() + channels.rank(column);
  return matrices_.subspan(index * sites_, sites_);
}

template <class Real>
void LocalStep<Real>::factorise() const {
  using Matrix4 = Eigen::Matrix4<Real>;
  const ChannelSet& channels = self.channels();
  for (std::size_t site = 0; site < sites_; ++site) {
    Matrix4 feedback = Matrix4::Zero();
    for (const std::uint8_t channel : channels) {
      feedback(channel, channel) = self[channel][site];
      feedback(channel, partner_of(channel)) = cross[channel];
    }
    const Matrix4 admittance(material_.instant(site).data());
    // Scaled rows keep the determinant of a metal-like sheet within a float's range.
    const Matrix4 system = Matrix4::Identity() + admittance * feedback;
    const Eigen::Vector4<Real> scales = system.cwiseAbs().rowwise().maxCoeff().cwiseInverse();
    const Matrix4 inverse = Matrix4(scales.asDiagonal() * system).inverse() * scales.asDiagonal();
    const Matrix4 response = inverse * admittance;
    for (const std::uint8_t row : channels) {
      for (const std::uint8_t column : channels) {
        entry(from_fields, row, column)[site] = response(row, column);
        entry(from_memory, row, column)[site] = inverse(row, column);
        entry(instant, row, column)[site] = admittance(row, column);
      }
    }
  }
}

template <class Real>
void LocalStep<Real>::reset() {
  material_.reset();
  factorise();
  currents.clear();
  peak_incident_ = least_peak;
  peak_field_ = least_peak;
}

template <class Real>
void LocalStep<Real>::solve() const {
  currents.clear();
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (const std::uint8_t row : self.channels()) {
      for (const std::uint8_t column : self.channels()) {
        add_product(currents[row], 1, entry(from_fields, row, column), fields[column]);
        add_product(currents[row], 1, entry(from_memory, row, column),
                    material_.remembered()[column]);
      }
    }
  });
}

/// As a field: a strong sheet turns a field's last digit into a large current.
template <class Real>
[[gnu::always_inline]] inline double LocalStep<Real>::mismatch() const {
  double largest = 0;
  for (const std::uint8_t row : self.channels()) {
    const Real* current = currents[row].data();
    const Real* remembered = material_.remembered()[row].data();
    const Real* strength = entry(instant, row, row).data();
    SHEETWAVE_INDEPENDENT
    for (std::size_t site = 0; site < sites_; ++site) {
      residual_[site] = remembered[site] - current[site];
    }
    for (const std::uint8_t column : self.channels()) {
      add_product(residual_, 1, entry(instant, row, column), fields[column]);
    }
    SHEETWAVE_INDEPENDENT
    for (std::size_t site = 0; site < sites_; ++site) {
      residual_[site] /= 1 + std::abs(strength[site]);
    }
    raise_to(largest, largest_magnitude(residual_));
  }
  return largest;
}

template <class Real>
void LocalStep<Real>::commit(double incident, StepReport& report) {
  raise_to(peak_incident_, incident);
  vectorised([&](auto) SHEETWAVE_INLINE {
    const double current = largest_magnitude(currents.all());
    raise_to(peak_field_, std::max(current, largest_magnitude(fields.all())));
    add_product(fields.all(), -1, self.all(), currents.all());
    for (const std::uint8_t channel : self.channels()) {
      if (cross[channel] != 0 && self.channels().has(partner_of(channel))) {
        add_scaled(fields[channel], -cross[channel], currents[partner_of(channel)]);
      }
    }
    raise_to(report.boundary_error, mismatch() / peak_field_);
    raise_to(report.growth, current / peak_incident_);
  });
  material_.commit(fields);
  if (material_.is_modulated()) factorise();
}

template class LocalStep<float>;
template class LocalStep<double>;

}  // namespace sheetwave::detail
