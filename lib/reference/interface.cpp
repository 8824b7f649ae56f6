#include "interface.hpp"

#include <Eigen/Core>
#include <Eigen/LU>
#include <cmath>

namespace sheetwave::reference {
namespace {

/// One polarisation between the two media. With z for Ez or Hz, the tangential field that goes with
/// it is ∓`near`·z or ∓`far`·z.
struct Junction {
  Complex near;
  Complex far;
  Complex inverse_sum;

  Junction(Complex near_side, Complex far_side)
      : near(near_side),
        far(far_side),
        inverse_sum(std::conj(near + far) / std::norm(near + far)) {}

  [[nodiscard]] Complex bare_reflection() const { return (near - far) * inverse_sum; }
  [[nodiscard]] Complex parallel() const { return near * far * inverse_sum; }
};

/// G of u = u_bare − G·j, where the incident wave travels in `direction`.
Eigen::Matrix4cd green(const Junction& tm, const Junction& te, double direction) {
  Eigen::Matrix4cd matrix = Eigen::Matrix4cd::Zero();
  matrix.diagonal() << te.parallel(), tm.inverse_sum, tm.parallel(), te.inverse_sum;
  matrix(2, 1) = direction * tm.bare_reflection() / 2.0;
  matrix(1, 2) = -matrix(2, 1);
  matrix(3, 0) = direction * te.bare_reflection() / 2.0;
  matrix(0, 3) = -matrix(3, 0);
  return matrix;
}

}  // namespace

Scattered scatter(const ChannelMatrix& admittance, const Medium& near, const Medium& far,
                  const Amplitudes& incident, double direction) {
  const Junction tm(near.normal, far.normal);
  const Junction te(near.normal / near.permittivity, far.normal / far.permittivity);
  const Amplitudes bare{incident.ez * tm.bare_reflection(), incident.hz * te.bare_reflection()};
  const Amplitudes passed = incident + bare;
  const Eigen::Vector4cd drive(direction * te.far * passed.hz, passed.ez,
                               -direction * tm.far * passed.ez, passed.hz);

  Eigen::Matrix4cd sheet;
  for (std::size_t row = 0; row < 4; ++row) {
    sheet.row(static_cast<int>(row)) = Eigen::RowVector4cd::Map(admittance[row].data());
  }
  const Eigen::Matrix4cd system = Eigen::Matrix4cd::Identity() + sheet * green(tm, te, direction);
  const Eigen::Vector4cd current = system.partialPivLu().solve(sheet * drive);

  const Complex jy = direction * current[0];
  const Complex jz = current[1];
  const Complex ky = direction * current[2];
  const Complex kz = current[3];
  return {.reflected = bare + Amplitudes{(-jz - tm.far * ky) * tm.inverse_sum,
                                         (-kz + te.far * jy) * te.inverse_sum},
          .transmitted = bare + Amplitudes{(-jz + tm.near * ky) * tm.inverse_sum,
                                           (-kz - te.near * jy) * te.inverse_sum}};
}

void add_wave(Phasors& sum, const Amplitudes& wave, const Medium& medium, double direction,
              Complex even, Complex odd) {
  const Complex along = direction * medium.normal * even;
  sum[0] += odd * wave.hz / medium.permittivity;
  sum[1] += along * wave.hz / medium.permittivity;
  sum[2] += even * wave.ez;
  sum[3] -= odd * wave.ez;
  sum[4] -= along * wave.ez;
  sum[5] += even * wave.hz;
}

std::array<Medium, 2> media(const Sheet& sheet, double angle) {
  const double before = sheet.index_before * sheet.index_before;
  const double after = sheet.index_after * sheet.index_after;
  const double normal = sheet.index_before * std::cos(angle);
  // Past the critical angle the conjugate picks the root that decays.
  return {Medium{normal, before},
          Medium{std::conj(std::sqrt(Complex(after - before + normal * normal))), after}};
}

}  // namespace sheetwave::reference
