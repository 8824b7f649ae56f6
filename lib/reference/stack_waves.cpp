// On a plane, z = (Ez, Hz) and w = (−Hy, Ey) jump by (Ky, −Jy) and −(Jz, Kz). A wave towards ±x has
// w = ±ratio·z. The planes are joined by Airy's sum of round trips, from the back to the front.
#include <algorithm>
#include <cmath>
#include <utility>

#include "sheetwave/reference/stack.hpp"

namespace sheetwave::reference {
namespace {

using Matrix = std::array<Amplitudes, 2>;

/// A perfect conductor is the limit of a dense medium, which this index reaches to rounding.
constexpr double conductor_index = 1e30;

/// Without the care for overflow that makes a complex division slow.
Complex reciprocal(Complex value) {
  return std::conj(value) * (1 / (value.real() * value.real() + value.imag() * value.imag()));
}

Amplitudes operator+(const Amplitudes& a, const Amplitudes& b) {
  return {a[0] + b[0], a[1] + b[1]};
}
Amplitudes operator*(Complex factor, const Amplitudes& a) { return {factor * a[0], factor * a[1]}; }
Amplitudes operator*(const Matrix& a, const Amplitudes& b) {
  return {a[0][0] * b[0] + a[0][1] * b[1], a[1][0] * b[0] + a[1][1] * b[1]};
}
Matrix operator*(const Matrix& a, const Matrix& b) {
  return {a[0][0] * b[0] + a[0][1] * b[1], a[1][0] * b[0] + a[1][1] * b[1]};
}

/// 1 + a + a² + …
Matrix geometric_sum(const Matrix& a) {
  const Complex factor = reciprocal((1.0 - a[0][0]) * (1.0 - a[1][1]) - a[0][1] * a[1][0]);
  return {factor * Amplitudes{1.0 - a[1][1], a[0][1]}, factor * Amplitudes{a[1][0], 1.0 - a[0][0]}};
}

/// γc/s from its square: the root that decays, or else travels, away from its source.
Complex outgoing_root(Complex square, Complex s) {
  // At grazing the two waves of a region would be one and the same.
  constexpr double least_square = 1e-16;
  const double size = std::sqrt(square.real() * square.real() + square.imag() * square.imag());
  if (size < least_square) return std::sqrt(least_square);
  const double larger = std::sqrt((size + std::abs(square.real())) / 2);
  const double smaller = square.imag() / (2 * larger);
  const Complex root = square.real() > 0 ? Complex(larger, smaller) : Complex(smaller, larger);
  return root.real() * s.real() < root.imag() * s.imag() ? -root : root;
}

/// Gauss's elimination. Most sheets leave most entries zero, and those cost nothing.
template <std::size_t count>
void solve_in_place(ChannelMatrix system, std::array<Tangential, count>& columns) {
  const auto size = [](Complex value) { return std::abs(value.real()) + std::abs(value.imag()); };
  for (std::size_t step = 0; step < 4; ++step) {
    std::size_t pivot = step;
    for (std::size_t row = step + 1; row < 4; ++row) {
      if (size(system[row][step]) > size(system[pivot][step])) pivot = row;
    }
    std::swap(system[step], system[pivot]);
    const Complex scale = reciprocal(system[step][step]);
    for (std::size_t entry = step + 1; entry < 4; ++entry) system[step][entry] *= scale;
    for (Tangential& column : columns) {
      std::swap(column[step], column[pivot]);
      column[step] *= scale;
    }
    for (std::size_t row = 0; row < 4; ++row) {
      const Complex factor = system[row][step];
      if (row == step || factor == 0.0) continue;
      for (std::size_t entry = step + 1; entry < 4; ++entry)
        system[row][entry] -= factor * system[step][entry];
      for (Tangential& column : columns) column[row] -= factor * column[step];
    }
  }
}

/// Where a polarisation's z and w stand in a Tangential.
struct Channels {
  std::size_t z;
  std::size_t w;
  double sign;  ///< of w
};
constexpr std::array channels{Channels{1, 2, -1}, Channels{3, 0, 1}};

/// Two media that meet, and go on for ever. Side 0 is the front.
class Interface {
 public:
  Interface(const Medium& front, const Medium& back) {
    for (std::size_t wave = 0; wave < 2; ++wave) {
      inverse_sum_[wave] = reciprocal(front.ratio[wave] + back.ratio[wave]);
      share_[0][wave] = front.ratio[wave] * inverse_sum_[wave];
      share_[1][wave] = back.ratio[wave] * inverse_sum_[wave];
      parallel_[wave] = front.ratio[wave] * share_[1][wave];
    }
  }

  /// Fresnel's coefficients of z, for a wave from `side`.
  [[nodiscard]] Complex reflection(std::size_t side, std::size_t wave) const {
    return share_[side][wave] - share_[1 - side][wave];
  }
  [[nodiscard]] Complex transmission(std::size_t side, std::size_t wave) const {
    return 2.0 * share_[side][wave];
  }

  /// The currents that this wave's field would drive in a sheet that did not radiate.
  [[nodiscard]] Tangential driven(const ChannelMatrix& sheet, std::size_t side,
                                  std::size_t wave) const {
    const auto [z, w, sign] = channels[wave];
    const Complex along = (side == 0 ? 2 : -2) * sign * parallel_[wave];
    Tangential currents;
    for (std::size_t row = 0; row < 4; ++row)
      currents[row] = sheet[row][z] * transmission(side, wave) + sheet[row][w] * along;
    return currents;
  }

  /// 1 + Y·G, where currents j make the mean field −G·j.
  [[nodiscard]] ChannelMatrix loaded(const ChannelMatrix& sheet) const {
    ChannelMatrix system;
    for (std::size_t wave = 0; wave < 2; ++wave) {
      const auto [z, w, sign] = channels[wave];
      const Complex skew = sign / 2 * reflection(0, wave);
      for (std::size_t row = 0; row < 4; ++row) {
        system[row][z] = sheet[row][z] * inverse_sum_[wave] - sheet[row][w] * skew;
        system[row][w] = sheet[row][w] * parallel_[wave] + sheet[row][z] * skew;
      }
    }
    for (std::size_t row = 0; row < 4; ++row) system[row][row] += 1;
    return system;
  }

  [[nodiscard]] Complex radiated(const Tangential& currents, std::size_t side,
                                 std::size_t wave) const {
    const auto [z, w, sign] = channels[wave];
    return (side == 0 ? sign : -sign) * share_[1 - side][wave] * currents[w] -
           inverse_sum_[wave] * currents[z];
  }

 private:
  Amplitudes inverse_sum_;
  std::array<Amplitudes, 2> share_;
  Amplitudes parallel_;
};

}  // namespace

Phasors Medium::fields(const Amplitudes& forward, const Amplitudes& backward) const {
  const auto [ez, hz] = forward + backward;
  return {hz * reciprocal(permittivity),
          ratio[1] * (forward[1] - backward[1]),
          ez,
          -ez,
          ratio[0] * (backward[0] - forward[0]),
          hz};
}

StackWaves::StackWaves(Stack stack)
    : stack_(std::move(stack)), regions_(stack_.regions_.size()), planes_(stack_.planes_.size()) {
  for (std::size_t plane = 0; plane < planes_.size(); ++plane) {
    const std::vector<Term>& terms = stack_.terms_[plane];
    planes_[plane].nonlocal = std::any_of(terms.begin(), terms.end(), is_nonlocal);
  }
}

void StackWaves::set_frequency(Complex s) {
  s_ = s;
  for (std::size_t index = 0; index < regions_.size(); ++index) {
    const Layer& layer = stack_.regions_[index];
    Region& region = regions_[index];
    region.medium.permittivity = layer.conductivity == unbounded ? conductor_index * conductor_index
                                                                 : permittivity(layer, s);
    region.inverse_permittivity = reciprocal(region.medium.permittivity);
  }
  for (std::size_t plane = 0; plane < planes_.size(); ++plane)
    planes_[plane].admittance = admittance(stack_.terms_[plane], s, stack_.y_);
}

void StackWaves::set_wavenumber(Complex k) {
  const Complex slope = speed_of_light * k * reciprocal(s_);
  for (std::size_t index = 0; index < regions_.size(); ++index) {
    Region& region = regions_[index];
    const Complex normal = outgoing_root(region.medium.permittivity + slope * slope, s_);
    region.medium.gamma = normal * s_ * (1 / speed_of_light);
    region.medium.ratio = {normal, normal * region.inverse_permittivity};
    if (index == 0 || index == planes_.size() || stack_.regions_[index].conductivity == unbounded)
      continue;
    region.passage =
        std::exp(region.medium.gamma * (stack_.planes_[index - 1] - stack_.planes_[index]));
  }
  Matrix beyond{};
  for (std::size_t index = planes_.size(); index-- > 0;) {
    Plane& plane = planes_[index];
    if (plane.nonlocal) plane.admittance = admittance(stack_.terms_[index], s_, stack_.y_, k);
    scatter_at(index);
    const Complex round_trip = regions_[index + 1].passage * regions_[index + 1].passage;
    plane.echo = {round_trip * beyond[0], round_trip * beyond[1]};
    plane.build_up = geometric_sum(plane.reflection[1] * plane.echo);
    if (index == 0) break;
    const Matrix through =
        plane.transmission[1] * (plane.echo * (plane.build_up * plane.transmission[0]));
    beyond = {plane.reflection[0][0] + through[0], plane.reflection[0][1] + through[1]};
  }
}

void StackWaves::scatter_at(std::size_t plane) {
  const Interface bare(medium(plane), medium(plane + 1));
  Plane& own = planes_[plane];
  for (std::size_t side = 0; side < 2; ++side) {
    own.reflection[side] = {{{bare.reflection(side, 0), 0}, {0, bare.reflection(side, 1)}}};
    own.transmission[side] = {{{bare.transmission(side, 0), 0}, {0, bare.transmission(side, 1)}}};
  }
  if (stack_.terms_[plane].empty()) return;
  std::array<Tangential, 4> currents;
  for (std::size_t port = 0; port < 4; ++port)
    currents[port] = bare.driven(own.admittance, port / 2, port % 2);
  solve_in_place(bare.loaded(own.admittance), currents);
  for (std::size_t port = 0; port < 4; ++port) {
    const std::size_t side = port / 2;
    for (std::size_t wave = 0; wave < 2; ++wave) {
      own.reflection[side][wave][port % 2] += bare.radiated(currents[port], side, wave);
      own.transmission[side][wave][port % 2] += bare.radiated(currents[port], 1 - side, wave);
    }
  }
}

void StackWaves::add_arrival(std::size_t plane, int direction, const Amplitudes& wave) {
  Plane& own = planes_[plane];
  const std::size_t side = direction > 0 ? 0 : 1;
  own.emitted[side] = own.emitted[side] + own.reflection[side] * wave;
  own.emitted[1 - side] = own.emitted[1 - side] + own.transmission[side] * wave;
}

void StackWaves::add_currents(std::size_t plane, const Tangential& currents) {
  const Interface bare(medium(plane), medium(plane + 1));
  Plane& own = planes_[plane];
  std::array<Tangential, 1> total{currents};
  if (!stack_.terms_[plane].empty()) solve_in_place(bare.loaded(own.admittance), total);
  for (std::size_t entry = 0; entry < 4; ++entry)
    own.emitted[entry / 2][entry % 2] += bare.radiated(total[0], entry / 2, entry % 2);
}

void StackWaves::solve() {
  // Towards the front: the waves that there would be if nothing met each plane from in front.
  for (std::size_t index = planes_.size(); index-- > 0;) {
    Plane& plane = planes_[index];
    Region& behind = regions_[index + 1];
    const Amplitudes arriving = behind.passage * behind.backward;
    behind.forward = plane.build_up * (plane.emitted[1] + plane.reflection[1] * arriving);
    regions_[index].backward =
        plane.emitted[0] + plane.transmission[1] * (arriving + plane.echo * behind.forward);
    plane.emitted = {};
  }
  // Towards the back: what does.
  for (std::size_t index = 1; index < planes_.size(); ++index) {
    const Plane& plane = planes_[index];
    Region& front = regions_[index];
    const Amplitudes arriving = front.passage * front.forward;
    const Amplitudes passed = plane.build_up * (plane.transmission[0] * arriving);
    regions_[index + 1].forward = regions_[index + 1].forward + passed;
    front.backward = front.backward + plane.reflection[0] * arriving +
                     plane.transmission[1] * (plane.echo * passed);
  }
}

Phasors StackWaves::fields(std::size_t region, double x, Complex exponent) const {
  const Region& own = regions_[region];
  const auto carried = [&](const Amplitudes& wave, double distance) {
    return std::exp(exponent - own.medium.gamma * distance) * wave;
  };
  return own.medium.fields(
      region > 0 ? carried(own.forward, x - stack_.planes_[region - 1]) : Amplitudes{},
      region < planes_.size() ? carried(own.backward, stack_.planes_[region] - x) : Amplitudes{});
}

Tangential StackWaves::mean_fields(std::size_t plane, const Amplitudes& from_front,
                                   const Amplitudes& from_behind) const {
  const Region& front = regions_[plane];
  const Region& back = regions_[plane + 1];
  const Phasors a = front.medium.fields(from_front + front.passage * front.forward, front.backward);
  const Phasors b = back.medium.fields(back.forward, from_behind + back.passage * back.backward);
  return {(a[1] + b[1]) / 2.0, (a[2] + b[2]) / 2.0, (a[4] + b[4]) / 2.0, (a[5] + b[5]) / 2.0};
}

}  // namespace sheetwave::reference
