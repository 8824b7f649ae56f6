// Marches a planned problem, sample by sample, inside a block of the caller's memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "sheetwave/plan.hpp"
#include "sheetwave/problem.hpp"
#include "sheetwave/status.hpp"

namespace sheetwave {

/// The block given to a Solver must start on a multiple of this many bytes.
inline constexpr std::size_t block_alignment = 64;

/// E in V/m and H in A/m.
struct Fields {
  double ex = 0, ey = 0, ez = 0, hx = 0, hy = 0, hz = 0;

  [[nodiscard]] constexpr double operator[](Component component) const noexcept {
    switch (component) {
      case Component::ex: return ex;
      case Component::ey: return ey;
      case Component::ez: return ez;
      case Component::hx: return hx;
      case Component::hy: return hy;
      case Component::hz: return hz;
    }
    return 0;
  }
};

/// Energy since the start, in J/m along z. Under a plane wave it is for one period of a periodic
/// sample, and in J/m² on a uniform one.
/// The first five accounts are those of the sheets' currents, and taken + supplied = radiated_back
/// + radiated_forward + absorbed. The last three are those of the whole sample, layers included.
struct Energy {
  double taken = 0;             ///< from the field that there would be without the sheets
  double supplied = 0;          ///< by modulation
  double radiated_back = 0;     ///< through the front face of the first sheet
  double radiated_forward = 0;  ///< into all that lies behind that face
  double absorbed = 0;          ///< or still stored in the sheets
  /// What the incident field carries through the sample's first plane. This and the next two are
  /// zero unless all sources lie in front of that plane, and all sheets are infinite or periodic.
  double incident = 0;
  double reflected = 0;    ///< the part of it that the total field does not carry through there
  double transmitted = 0;  ///< through the last plane
};

/// One auxiliary source. Together they are a quadrature rule for the currents of all sheets, over
/// one period if the problem has one.
struct AuxiliarySource {
  Point position{};
  double jy = 0, jz = 0;  ///< A/m
  double ky = 0, kz = 0;  ///< V/m
  double length = 0;      ///< m of its sheet that it stands for; zero for all of a uniform one
};

/// A boundary error above this ends the stable part of a march: the paper's −25 dB.
inline constexpr double stable_boundary_error = 0.05623413251903491;

/// How well the march has kept the transition conditions.
struct Health {
  double boundary_error = 0;       ///< the largest mismatch now, over the peak incident field
  double peak_boundary_error = 0;  ///< the largest so far
  std::int64_t steps = 0;          ///< marched so far
  std::int64_t stable_steps = 0;   ///< from run.start until the error passed −25 dB: T_max
};

/// All state lives in the block, so solvers are independent and may run on different threads.
class Solver {
 public:
  Solver() = default;
  Solver(const Solver&) = delete;
  Solver(Solver&&) = delete;
  Solver& operator=(const Solver&) = delete;
  Solver& operator=(Solver&&) = delete;
  ~Solver() = default;

  /// Sets up in `block`, which needs plan.bytes and must outlive the run.
  Status start(const Problem& problem, const Plan& plan, std::span<std::byte> block) noexcept;

  /// Like start(), but returns at once and leaves the set-up to prepare().
  Status start_gradually(const Problem& problem, const Plan& plan,
                         std::span<std::byte> block) noexcept;
  /// Does a short slice of the set-up. Returns true while more remains.
  bool prepare() noexcept;

  /// Goes back to before the first sample, and keeps the tables.
  Status restart() noexcept;

  /// Moves to the next sample. Returns false at the end of the run or on a failure: see status().
  bool step() noexcept;

  /// Takes the place of step() if a source is streamed. The n-th value is the pulse at run.start +
  /// n · sample_interval, and the solver moves to plan.latency before that time. A refused value
  /// changes nothing.
  Status feed(double value) noexcept;

  /// Ok unless the solver is not started or its march has failed.
  Status status() const noexcept;

  /// The time of the current sample, in s.
  [[nodiscard]] double time() const noexcept;
  /// The fields at problem.probes[index]; zeros if there is no such probe.
  [[nodiscard]] Fields probe(std::size_t index) const noexcept;
  [[nodiscard]] Health health() const noexcept;
  /// Zeros unless problem.energy is set.
  [[nodiscard]] Energy energy() const noexcept;
  /// Fills `sources` with as many as fit, and returns how many there are.
  [[nodiscard]] std::size_t auxiliary_sources(std::span<AuxiliarySource> sources) const noexcept;

 private:
  friend class FieldMap;
  detail::Engine* engine_ = nullptr;
};

}  // namespace sheetwave
