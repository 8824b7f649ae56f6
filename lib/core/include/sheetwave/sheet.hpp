// A sheet: it lies on a plane of constant x, and its response is the sum of its terms. All values
// are in SI.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <span>
#include <variant>

#include "sheetwave/constants.hpp"

namespace sheetwave {

/// A parameter that may vary over the sheet. With a table, along y or in time, it is linear between
/// the entries and held beyond them; otherwise it is mean · (1 + depth · cos(2π·frequency·t −
/// 2π·y/period + phase)).
struct Profile {
  double mean = 0;
  double depth = 0;
  double period = unbounded;        ///< m; negative for a wave that travels towards −y
  double frequency = 0;             ///< Hz
  double phase = 0;                 ///< rad
  std::span<const double> y{};      ///< m, ascending
  std::span<const double> value{};  ///< one for each y, or for each t
  std::span<const double> t{};      ///< s, ascending; in place of y
};

/// A row or column of the admittance: the currents (Jy, Jz, Ky, Kz) and the fields (Ey, Ez, Hy,
/// Hz).
enum class Channel : std::uint8_t { electric_y, electric_z, magnetic_y, magnetic_z };

/// One entry of the admittance. A scene's "em_yz" is {electric_y, magnetic_z}.
struct Coupling {
  Channel current = Channel::electric_z;
  Channel field = Channel::electric_z;
};

/// Graphene's conductivity, with the Hall terms of a magnetic bias.
struct Graphene {
  double fermi_energy = 0.5 * electron_volt;  ///< J; negative for holes
  double scattering_time = 0.6e-12;           ///< s; `unbounded` for no loss
  double temperature = 300;                   ///< K
  double bias = 0;                            ///< T, along +x
  double fermi_velocity = 1e6;                ///< m/s
  bool interband = false;     ///< adds Kubo's interband part, which the bias does not change
  double nonlocal_speed = 0;  ///< m/s: β, by which the impedance along y gains β²k²/(D·s)
};

enum class Axis : std::uint8_t { y, z };

/// A monolayer of black phosphorus: a Drude conductor with a different mass along each axis.
struct BlackPhosphorus {
  double carrier_density = 1e17;                    ///< 1/m²
  double relaxation_energy = 0.01 * electron_volt;  ///< J
  Axis armchair = Axis::y;
  double armchair_mass = default_armchair_mass;  ///< in electron masses
  double zigzag_mass = 0.7;                      ///< in electron masses

  /// From the band gap Δ = 2 eV and the coupling γ = 4·0.223/π eV·nm: 1/m = 2γ²/(Δħ²) + 1/(0.4 m0).
  static constexpr double band_coupling = 4 * 0.223e-9 / 3.14159265358979324 * electron_volt;
  static constexpr double default_armchair_mass =
      1 / (band_coupling * band_coupling * electron_mass /
               (electron_volt * reduced_planck * reduced_planck) +
           1 / 0.4);
};

/// The susceptibility χ = plasma² / (ω0² − ω² + iω·damping).
struct Lorentz {
  Coupling component{};
  double plasma = 0;          ///< √m/s, because χ is a length
  Profile resonance{};        ///< Hz: ω0 / 2π
  double damping = 0;         ///< 1/s
  double nonlocal_speed = 0;  ///< m/s: β, by which ω0² becomes ω0² + β²k²
};

/// The conductivity σ = weight / (iω + damping), between two electric or two magnetic channels.
struct Drude {
  Coupling component{};
  double weight = 0;   ///< S/s, or Ω/s if magnetic
  double damping = 0;  ///< 1/s
};

/// An isotropic resistive film.
struct Resistive {
  double resistance = vacuum_impedance / 2;  ///< Ω per square; zero for a perfect conductor
};

/// A susceptibility without dispersion.
struct Constant {
  Coupling component{};
  double susceptibility = 0;  ///< m
};

/// Indexed [current][field] in the order of Channel.
using ChannelMatrix = std::array<std::array<std::complex<double>, 4>, 4>;

/// The admittance r/(s − p) + r*/(s − p*), so a real pole counts twice.
struct Pole {
  std::complex<double> pole{};  ///< 1/s
  ChannelMatrix residue{};      ///< 1/s
};

using Model = std::variant<Graphene, BlackPhosphorus, Lorentz, Drude, Resistive, Constant, Pole>;

struct Term {
  Model model{};
  Profile scale{.mean = 1};  ///< a factor on the term's currents
};

struct Sheet {
  std::span<const Term> terms{};
  double width = unbounded;  ///< m, of a strip
  double index_before = 1;   ///< refractive index at x < 0: short for a Layer, if there is no other
  double index_after = 1;    ///< refractive index at x > 0; likewise
  bool gain = false;         ///< true if the terms are meant not to be passive
  double x = 0;              ///< m: its plane
  double center = 0;         ///< m: the y of a strip's middle
  /// m. A strip repeats at this distance, as a grating. Without a width, the tables along y do,
  /// from their first entries on.
  double period = unbounded;
};

/// The profile at `y` (m) and `time` (s).
[[nodiscard]] double value_at(const Profile& profile, double y, double time) noexcept;

/// The matrix Y that takes (Ey, Ez, η0·Hy, η0·Hz), averaged over both faces, to (η0·Jy, η0·Jz,
/// Ky, Kz). Time goes as exp(st), with `s` in 1/s. A modulated term is frozen at time zero,
/// and a perfect conductor has 1e12 for infinity.
[[nodiscard]] ChannelMatrix admittance(std::span<const Term> terms, std::complex<double> s,
                                       double y = 0) noexcept;

/// The same for fields that go as exp(iky), with the `wavenumber` k in 1/m.
[[nodiscard]] ChannelMatrix admittance(std::span<const Term> terms, std::complex<double> s,
                                       double y, std::complex<double> wavenumber) noexcept;

}  // namespace sheetwave
