// From physics and a tolerance to a grid, a time step and a number of bytes.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sheetwave/problem.hpp"
#include "sheetwave/status.hpp"

namespace sheetwave {

enum class Scheme : std::uint8_t {
  smooth,    ///< smooth sources on the sheets themselves: passive, and refined to a tolerance
  filament,  ///< the paper's Method of Auxiliary Sources: may diverge, and then says so
};

enum class Precision : std::uint8_t { float64, float32 };

enum class Formulation : std::uint8_t {
  scattered,  ///< the filaments carry only the scattered field: about 25 dB better
  published,  ///< they carry the whole transmitted field, as in the paper
};

/// The problems that a program can plan in the smooth scheme. A narrow scope takes less flash.
enum class Scope : std::uint8_t {
  any,
  static_sample,  ///< uniform sheets without modulation or gain, among any layers
  plane_wave,     ///< plane waves on uniform sheets that share one plane between two dielectrics
};

/// What is given is obeyed; a zero leaves the choice to the planner.
struct Settings {
  double tolerance = 1e-4;                       ///< the largest error, over each column's peak
  std::size_t memory = std::size_t{256} << 20U;  ///< bytes; accuracy gives way to this cap
  double time_step = 0;                          ///< s
  int points = 0;                                ///< on the sheet; for filaments, matching points
  double spacing = 0;                            ///< m, between the points
  int filaments = 0;                             ///< on each side
  double standoff = 0;                           ///< m, from the sheet to the filaments
  Formulation formulation = Formulation::scattered;
};

/// How the sheet's extent along y is handled.
enum class Aperture : std::uint8_t {
  point,      ///< plane waves on a uniform sheet need one point, and are exact for all time
  periodic,   ///< one period of a pattern, or one so long that no image is seen in the run
  open,       ///< the points cover the strips, or the filaments all that the probes can see
  absorbing,  ///< a shorter period, in which waves are absorbed before they meet an image
};

namespace detail {
class Arena;
class Context;
class Engine;
class Schedule;

/// What else a scheme's planner tells its march. This is no part of the interface.
struct Internals {
  double tolerance = 0;    ///< the one that would give this plan without a memory cap
  double accuracy = 1e-7;  ///< of the tables
  double span = 0;         ///< m: the period over which lines and beams are summed for the probes
  double spacing = 0;      ///< m: π over the highest wavenumber of that sum
  // Tables are cut short at these many ticks.
  std::int64_t history = 0;
  std::int64_t current_history = 0;  ///< those from a line or beam to the currents
  std::int64_t echo_history = 0;     ///< those of a plane wave on a uniform sample
  int sites = 1;                     ///< of the lattice, at that spacing
  int stages = 0;
  int lead = 7;             ///< ticks by which the march is ahead of a sample at y = 0
  int read_ahead = 3;       ///< ticks by which the pulses are read ahead of the march
  float typical_error = 0;  ///< in a strong column: what plans are compared by
  bool edge_basis = false;
  bool static_only = false;
  // These two may be set after planning, and only shrink the block.
  bool probes_only = false;  ///< nothing will ask for the currents
  bool portable = false;     ///< lanes are padded as in plain code, and the tables are only read
};
}  // namespace detail

/// The result of plan(). Read it, but do not change it.
struct Plan {
  Status status{.code = Code::not_started};  ///< the rest holds only if this is ok
  Scheme scheme = Scheme::smooth;
  Precision precision = Precision::float64;
  Aperture aperture = Aperture::point;
  std::size_t bytes = 0;      ///< the size of the block that Solver::start() needs
  double expected_error = 0;  ///< a cautious prediction, on the scale of Settings::tolerance
  double least_error = 0;     ///< the part of it that no finer grid removes
  double time_step = 0;       ///< s
  std::int64_t steps = 0;     ///< of the whole march; the largest std::int64_t if it has no end
  double latency = 0;         ///< s by which the probes trail a streamed source
  int points = 0;
  double spacing = 0;   ///< m
  double centre = 0;    ///< m: the y of the middle of the points
  int order = 0;        ///< of the material's time integration
  int convergence = 0;  ///< smooth: the least power of the step at which the error falls
  int filaments = 0;
  double standoff = 0;  ///< m
  Formulation formulation = Formulation::scattered;
  bool transformed_history = false;  ///< old history is kept as spectra: faster, for more bytes

  /// Lays the scheme out in memory. Reaching it only from here keeps unused schemes unlinked.
  void (*assemble)(const detail::Context&, detail::Schedule&, detail::Arena&) = nullptr;
  detail::Internals internals{};
};

/// Plans one scheme in `float` or `double`, and links no code of the others.
template <class Real = double, Scheme scheme = Scheme::smooth, Scope scope = Scope::any>
[[nodiscard]] Plan plan(const Problem& problem, const Settings& settings = {}) noexcept;

/// The same, chosen at run time.
[[nodiscard]] Plan plan(const Problem& problem, const Settings& settings, Scheme scheme,
                        Precision precision) noexcept;

}  // namespace sheetwave
