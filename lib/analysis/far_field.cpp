// Far away, Ez and η0·Hz are A(φ) · √(ik/2πr) · exp(−ikr). This file sums A.
#include "sheetwave/analysis/far_field.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "timing.hpp"
#include "transform.hpp"

namespace sheetwave::analysis {
namespace {

using std::numbers::pi;

struct Amplitude {
  Complex tm{};
  Complex te{};

  [[nodiscard]] double power() const { return std::norm(tm) + std::norm(te); }

  /// What the currents (η0·Jy, η0·Jz, Ky, Kz) send at this cosine from +x, times `weight`.
  void add(const std::array<Complex, 4>& currents, double cosine, Complex weight) {
    const auto& [jy, jz, ky, kz] = currents;
    tm += (cosine * ky - jz) * weight;
    te -= (cosine * jy + kz) * weight;
  }
};

/// One way out, for waves of wavenumber k.
struct Direction {
  double k;
  double cosine;
  double sine;

  /// The phase by which what starts at `point` leads what starts at the origin.
  [[nodiscard]] Complex lead(Point point) const {
    return std::polar(1.0, k * (point.x * cosine + point.y * sine));
  }
};

/// For a pulse whose transform is one.
Complex incident_amplitude(const Source& source, const Direction& out) {
  const bool tm = source.polarization == Polarization::tm;
  if (source.kind == SourceKind::line) {
    return -0.5 * source.amplitude * (tm ? vacuum_impedance : 1) * out.lead(source.position);
  }
  if (source.kind == SourceKind::plane || out.cosine < 0) return 0;
  const double footprint = source.waist / std::cos(source.angle);
  const double detuning = out.k * footprint * (out.sine - std::sin(source.angle)) / 2;
  return source.amplitude * (tm ? 1 : vacuum_impedance) * out.cosine * std::sqrt(pi) * footprint *
         std::exp(-detuning * detuning) * out.lead({0, source.offset});
}

/// The time (s) from a source to the sheet.
double flight_time(const Source& source) {
  return source.kind == SourceKind::line ? std::abs(source.position.x) / speed_of_light : 0;
}

/// A line's wave grazes an infinite sheet for ever, so the currents never die away.
bool is_grazed(const Problem& problem) {
  return std::isinf(problem.sheet.width) &&
         std::any_of(problem.sources.begin(), problem.sources.end(),
                     [](const Source& source) { return source.kind == SourceKind::line; });
}

/// When the currents begin to be faded out, since a cut would ripple the pattern. Those that never
/// die away need a slow fade, which must still spare the pulse.
double fade_start(const Problem& problem) {
  const auto [start, end, interval] = problem.run;
  const double late = end - last_part * (end - start);
  if (!is_grazed(problem)) return late;
  double passed = (start + end) / 2;
  for (const Source& source : problem.sources) {
    passed = std::max(
        passed, source.delay + flight_time(source) + reference::duration(source.pulse, 1e-4).high);
  }
  return std::min(passed, late);
}

/// The length of sheet that each auxiliary source stands for.
double spacing_of(std::span<const AuxiliarySource> auxiliaries) {
  for (const AuxiliarySource& neighbour : auxiliaries) {
    const double distance = std::abs(neighbour.position.y - auxiliaries[0].position.y);
    if (distance > 0) return distance;
  }
  return 0;
}

Status check_pattern(const Problem& problem) {
  for (std::size_t index = 0; index < problem.sources.size(); ++index) {
    if (problem.sources[index].kind == SourceKind::plane && !std::isfinite(problem.sheet.width)) {
      return {Code::pattern_needs_finite_source, Subject::source, index, "kind"};
    }
  }
  return {};
}

}  // namespace

FarField::FarField(const Problem& problem, double frequency)
    : problem_(problem),
      frequency_(frequency),
      fade_start_(fade_start(problem)),
      pulses_(problem.sources.size()) {}

double FarField::window(double time) const {
  const reference::Interval run{problem_.run.start, problem_.run.end};
  if (!std::isfinite(run.high)) return 1;
  if (!has_continuous_wave(problem_)) return fade_out({fade_start_, run.high}, time);
  const reference::Interval steady = steady_times(problem_, run);
  return bell((time - steady.low) / (steady.high - steady.low));
}

void FarField::add(const Solver& solver) {
  const double time = solver.time();
  if (time <= last_time_) {
    auxiliaries_.resize(solver.auxiliary_sources({}));
    currents_.assign(auxiliaries_.size(), {});
    changes_ = currents_;
    pulses_.assign(problem_.sources.size(), {});
  }
  last_time_ = time;
  const double omega = 2 * pi * frequency_;
  const Complex phase = std::polar(problem_.run.sample_interval, -omega * time);
  const Complex weight = window(time) * phase;
  const double sooner = last_part * (problem_.run.end - problem_.run.start);
  const Complex change = weight - window(time + sooner) * phase;
  const std::size_t count = std::min(solver.auxiliary_sources(auxiliaries_), currents_.size());
  for (std::size_t index = 0; index < count; ++index) {
    const AuxiliarySource& at = auxiliaries_[index];
    const std::array now{vacuum_impedance * at.jy, vacuum_impedance * at.jz, at.ky, at.kz};
    for (std::size_t channel = 0; channel < now.size(); ++channel) {
      currents_[index][channel] += now[channel] * weight;
      changes_[index][channel] += now[channel] * change;
    }
  }
  // Taken as they reach the sheet, the pulses keep pace with the currents that cast their shadow.
  for (std::size_t index = 0; index < pulses_.size(); ++index) {
    const Source& source = problem_.sources[index];
    const double flight = flight_time(source);
    pulses_[index] += value_at(source.pulse, time - source.delay - flight) * weight *
                      std::polar(1.0, omega * flight);
  }
}

Pattern FarField::pattern(int count) const {
  Pattern result{.status = check_pattern(problem_), .frequency = frequency_};
  if (!result.status) return result;
  const double k = 2 * pi * frequency_ / speed_of_light;
  const double half_cell = spacing_of(auxiliaries_) / 2;
  const double to_energy = k / (pi * vacuum_impedance);
  // The grazing wave always disturbs the directions near its own.
  const double least_cosine = is_grazed(problem_) ? 0.5 : 0;
  double strongest = 0;
  double largest_change = 0;
  for (int step = 0; step < count; ++step) {
    const double angle = pi * (2.0 * step / std::max(count - 1, 1) - 1);
    const Direction out{k, std::cos(angle), std::sin(angle)};
    Amplitude scattered;
    Amplitude change;
    for (std::size_t index = 0; index < currents_.size(); ++index) {
      // Filaments stand behind the sheet as seen from the side whose field they make.
      const Point position = auxiliaries_[index].position;
      if (position.x * out.cosine > 0) continue;
      const Complex lead = half_cell * out.lead(position);
      scattered.add(currents_[index], out.cosine, lead);
      change.add(changes_[index], out.cosine, lead);
    }
    Amplitude incident;
    for (std::size_t index = 0; index < pulses_.size(); ++index) {
      const Source& source = problem_.sources[index];
      (source.polarization == Polarization::tm ? incident.tm : incident.te) +=
          pulses_[index] * incident_amplitude(source, out);
    }
    result.angles.push_back(angle);
    result.scattered.push_back(to_energy * scattered.power());
    result.incident.push_back(to_energy * incident.power());
    result.total.push_back(
        to_energy * Amplitude{scattered.tm + incident.tm, scattered.te + incident.te}.power());
    strongest = std::max({strongest, scattered.power(), incident.power()});
    if (std::abs(out.cosine) >= least_cosine) {
      largest_change = std::max(largest_change, change.power());
    }
  }
  // A run that the pulse never reaches must not pass for silence.
  result.ringing = largest_change < strongest ? std::sqrt(largest_change / strongest) : 1;
  return result;
}

Pattern far_field(const study::Job& job, double frequency, const study::Watcher& watch) {
  if (const Status status = check_pattern(job.problem); !status) return {.status = status};
  study::Job own = fully_sampled(job);
  own.problem.energy = !std::isfinite(job.problem.sheet.width);
  own.problem.run.sample_interval = std::min(own.problem.run.sample_interval, 0.25 / frequency);
  // The last march of a refinement need not be its best, so the pattern gets one of its own.
  const study::Outcome outcome = simulate_if_small(own, watch);
  if (!outcome.status) return {.status = outcome.status};
  FarField gatherer(own.problem, frequency);
  const study::Record record =
      study::march(own.problem, outcome.plan, [&](const Solver& solver, double done) {
        gatherer.add(solver);
        if (watch) watch(solver, done);
      });
  if (!record.status) return {.status = record.status};
  Pattern pattern = gatherer.pattern(1441);
  pattern.error_estimate = outcome.error_estimate;
  return pattern;
}

bool can_radiate(const Problem& problem, double frequency) {
  const double margin = sideband_orders * modulation_frequency(problem.sheet);
  return frequency > 0 &&
         std::any_of(problem.sources.begin(), problem.sources.end(), [&](const Source& source) {
           const reference::Interval band = reference::band(source.pulse, lit_level);
           return frequency >= band.low - margin && frequency <= band.high + margin;
         });
}

double main_frequency(const Problem& problem) {
  if (problem.sources.empty()) return 0;
  const Pulse& pulse = problem.sources[0].pulse;
  if (pulse.shape == Shape::differentiated_gaussian) return 1 / (2 * pi * pulse.width);
  if (pulse.shape != Shape::sampled && pulse.carrier > 0) return pulse.carrier;
  // The middle of the upper half of the spectrum is never zero, where nothing radiates.
  const reference::Interval strong = reference::band(pulse, 0.5);
  return (strong.low + strong.high) / 2;
}

}  // namespace sheetwave::analysis
