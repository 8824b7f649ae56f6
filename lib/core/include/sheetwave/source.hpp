// What lights the sheet. All values are in SI.
#pragma once

#include <cstdint>
#include <span>

namespace sheetwave {

struct Point {
  double x = 0;  ///< m, across the sheet
  double y = 0;  ///< m, along the sheet
};

enum class Shape : std::uint8_t {
  differentiated_gaussian,  ///< −(t/τ) · exp(½ − t²/2τ²)
  gaussian,                 ///< exp(−t²/τ²) · cos(2π·carrier·t)
  continuous,               ///< ½ (1 + erf(t/τ)) · cos(2π·carrier·t)
  sampled,                  ///< interpolates `samples`, and is zero outside them
  streamed,                 ///< given to Solver::feed(), one value for each sample of the run
};

struct Pulse {
  Shape shape = Shape::differentiated_gaussian;
  double width = 0;                   ///< s: τ of the first three shapes
  double carrier = 0;                 ///< Hz
  std::span<const double> samples{};  ///< evenly spaced in time
  double first_sample = 0;            ///< s: the time of samples[0]
  double sample_interval = 0;         ///< s
  double bandwidth = 0;  ///< Hz: the top of a streamed signal; 0 means an eighth of its sample rate
};

enum class SourceKind : std::uint8_t {
  line,   ///< a filament along z at `position`, carrying amplitude · pulse(t)
  plane,  ///< Ez or Hz = amplitude · pulse(t − n·(x cos θ + y sin θ)/c), with n the index at −∞
  beam,   ///< the wave towards +x whose Ez or Hz on x = 0, with v = y − offset, is
          ///< amplitude · exp(−(v cos θ / waist)²) · pulse(t − n·v sin θ / c)
};

enum class Polarization : std::uint8_t {
  tm,  ///< Ez, Hx, Hy
  te,  ///< Hz, Ex, Ey
};

struct Source {
  SourceKind kind = SourceKind::line;
  Polarization polarization = Polarization::tm;
  double amplitude = 1;  ///< line: A (TM) or V (TE); plane and beam: V/m (TM) or A/m (TE)
  Point position{};      ///< of a line
  double angle = 0;      ///< rad: θ of a plane wave or beam, from +x towards +y
  double waist = 0;      ///< m, of a beam
  double offset = 0;     ///< m: the y at which a beam meets the sheet
  double delay = 0;      ///< s, added to the pulse's time
  Pulse pulse{};
};

/// The pulse at `time` (s). A streamed pulse is not known ahead, and gives zero.
[[nodiscard]] double value_at(const Pulse& pulse, double time) noexcept;

}  // namespace sheetwave
