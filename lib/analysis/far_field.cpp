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

/// Currents that are cut off at the end of a run would ripple the pattern.
double window(const Problem& problem, double time) {
  const reference::Interval run{problem.run.start, problem.run.end};
  if (!std::isfinite(run.high)) return 1;
  if (!has_continuous_wave(problem)) return fade_out(run, time);
  const reference::Interval steady = steady_times(problem, run);
  return bell((time - steady.low) / (steady.high - steady.low));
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
    : problem_(problem), frequency_(frequency), pulses_(problem.sources.size()) {}

void FarField::add(const Solver& solver) {
  const double time = solver.time();
  if (time <= last_time_) {
    auxiliaries_.resize(solver.auxiliary_sources({}));
    currents_.assign(auxiliaries_.size(), {});
    pulses_.assign(problem_.sources.size(), {});
  }
  last_time_ = time;
  const double omega = 2 * pi * frequency_;
  const Complex weight =
      window(problem_, time) * std::polar(problem_.run.sample_interval, -omega * time);
  const std::size_t count = std::min(solver.auxiliary_sources(auxiliaries_), currents_.size());
  for (std::size_t index = 0; index < count; ++index) {
    const AuxiliarySource& now = auxiliaries_[index];
    currents_[index][0] += vacuum_impedance * now.jy * weight;
    currents_[index][1] += vacuum_impedance * now.jz * weight;
    currents_[index][2] += now.ky * weight;
    currents_[index][3] += now.kz * weight;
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
  for (int step = 0; step < count; ++step) {
    const double angle = pi * (2.0 * step / std::max(count - 1, 1) - 1);
    const Direction out{k, std::cos(angle), std::sin(angle)};
    Amplitude scattered;
    for (std::size_t index = 0; index < currents_.size(); ++index) {
      // Filaments stand behind the sheet as seen from the side whose field they make.
      const Point position = auxiliaries_[index].position;
      if (position.x * out.cosine > 0) continue;
      const auto& [jy, jz, ky, kz] = currents_[index];
      const Complex lead = half_cell * out.lead(position);
      scattered.tm += (out.cosine * ky - jz) * lead;
      scattered.te -= (out.cosine * jy + kz) * lead;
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
  }
  return result;
}

Pattern far_field(const study::Job& job, double frequency, const study::Watcher& watch) {
  if (const Status status = check_pattern(job.problem); !status) return {.status = status};
  study::Job own = fully_sampled(job);
  own.problem.energy = !std::isfinite(job.problem.sheet.width);
  own.problem.run.sample_interval = std::min(own.problem.run.sample_interval, 0.25 / frequency);
  // The last march of a refinement need not be its best, so the pattern gets one of its own.
  const study::Outcome outcome = study::simulate(own, watch);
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
