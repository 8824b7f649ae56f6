// Far away in a medium of wavenumber k, Ez and η0·Hz are A(φ) · √(ik/2πr) · exp(−ikr). By
// stationary phase, A is |cos φ| times the plane wave that the currents send that way.
#include "sheetwave/analysis/far_field.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "convergence.hpp"
#include "currents.hpp"
#include "sample.hpp"

namespace sheetwave::analysis {
namespace {

using reference::Stack;
using std::numbers::pi;

/// A pattern is read on a scale of decibels, where this is a tenth of one.
constexpr double pattern_ringing_limit = 1e-2;

/// A line's wave grazes an infinite sheet for ever, so the currents never die away.
bool is_grazed(const Problem& problem) {
  return has_infinite_sheet(problem) &&
         std::any_of(problem.sources.begin(), problem.sources.end(),
                     [](const Source& source) { return source.kind == SourceKind::line; });
}

bool has_plane_wave(const Problem& problem) {
  return std::any_of(problem.sources.begin(), problem.sources.end(),
                     [](const Source& source) { return source.kind == SourceKind::plane; });
}

Status check_pattern(const Problem& problem) {
  if (has_strips_in_background(problem)) return {};
  for (std::size_t index = 0; index < problem.sources.size(); ++index) {
    if (problem.sources[index].kind == SourceKind::plane)
      return {Code::pattern_needs_finite_source, Subject::source, index, "kind"};
  }
  return {};
}

/// The waves that leave for a beam whose pulse has the transform `pulse`.
std::array<Amplitudes, 2> beam_waves(Radiation& radiation, const Source& beam, Complex pulse,
                                     double k) {
  const double first = radiation.stack().planes().front();
  const double cone = radiation.light_cone(0);
  const double footprint = beam.waist / std::cos(beam.angle);
  const double detuning = footprint * (k - cone * std::sin(beam.angle)) / 2;
  const Complex exponent = Complex(-detuning * detuning, k * beam.offset);
  const Complex factor =
      pulse * std::sqrt(pi) * footprint * std::exp(exponent - radiation.medium(0).gamma * first);
  const auto [ez, hz] = amplitudes_of(beam);
  return radiation.scattered({factor * ez, factor * hz});
}

/// The lines and beams, for the transforms `pulses` of their pulses.
struct Emitters {
  Emitters(const Problem& problem, std::span<const Complex> pulses) {
    for (std::size_t index = 0; index < pulses.size(); ++index) {
      const Source& source = problem.sources[index];
      if (source.kind == SourceKind::beam) beams.emplace_back(source, pulses[index]);
      if (source.kind != SourceKind::line) continue;
      const Complex current = source.amplitude * pulses[index];
      lines.push_back({source.position, source.polarization == Polarization::tm
                                            ? reference::Tangential{0, vacuum_impedance * current}
                                            : reference::Tangential{0, 0, 0, current}});
    }
  }

  /// What leaves on a side, once `radiation` is aimed at `k`.
  [[nodiscard]] Amplitudes wave(Radiation& radiation, double k, std::size_t side) const {
    Amplitudes sum = radiation.radiated(lines)[side];
    for (const auto& [beam, pulse] : beams) {
      const Amplitudes own = beam_waves(radiation, beam, pulse, k)[side];
      sum = {sum[0] + own[0], sum[1] + own[1]};
    }
    return sum;
  }

  std::vector<CurrentElement> lines;
  std::vector<std::pair<Source, Complex>> beams;
};

/// The sample, with a plane for every current.
Stack stack_with(const Problem& problem, Stack::Sheets sheets,
                 std::initializer_list<std::span<const CurrentElement>> sets) {
  Sample sample(problem);
  for (const std::span<const CurrentElement> set : sets) {
    for (std::size_t index = 0; index < set.size(); ++index) {
      if (index == 0 || set[index].position.x != set[index - 1].position.x)
        sample.add_plane(set[index].position.x);
    }
  }
  return {sample.problem(), sheets};
}

/// Those from `first` up to `end`, of `count` even angles.
struct Sector {
  int count = 0;
  int first = 0;
  int end = count;
};

/// `waves` gives the scattered and the incident wave that leave at a wavenumber, on a side.
template <class Waves>
Pattern pattern_of(Radiation& radiation, double frequency, Sector sector, const Waves& waves) {
  Pattern result{{.ringing_limit = pattern_ringing_limit}, frequency};
  radiation.set_frequency(frequency);
  for (int step = sector.first; step < sector.end; ++step) {
    const double angle = pi * (2.0 * step / std::max(sector.count - 1, 1) - 1);
    const std::size_t side = std::cos(angle) < 0 ? 0 : 1;
    const double k = radiation.light_cone(side) * std::sin(angle);
    radiation.aim(k);
    const auto [scattered, incident] =
        radiation.is_transparent(side) ? waves(k, side) : std::array<Amplitudes, 2>{};
    const reference::Medium& medium = radiation.medium(side);
    const auto energy = [&](const Amplitudes& wave) {
      return 2 * frequency / (speed_of_light * vacuum_impedance) * std::norm(medium.ratio[0]) *
             (std::norm(wave[0]) + std::norm(wave[1] / std::sqrt(medium.permittivity)));
    };
    result.angles.push_back(angle);
    result.scattered.push_back(energy(scattered));
    result.incident.push_back(energy(incident));
    result.total.push_back(energy({scattered[0] + incident[0], scattered[1] + incident[1]}));
  }
  return result;
}

/// If the sample is uniform and static, and all pulses end.
std::optional<Pattern> closed_form(const Problem& problem, double frequency, int count) {
  if (reference::common_period(problem) != 0 || !is_static(problem) || has_continuous_wave(problem))
    return std::nullopt;
  std::vector<Complex> pulses;
  for (const Source& source : problem.sources) {
    pulses.push_back(reference::spectrum(source.pulse, frequency) *
                     std::polar(1.0, -2 * pi * frequency * source.delay));
  }
  const Emitters sources(problem, pulses);
  Radiation bare(stack_with(problem, Stack::Sheets::none, {sources.lines}));
  Radiation whole(stack_with(problem, Stack::Sheets::all, {sources.lines}));
  whole.set_frequency(frequency);
  return pattern_of(bare, frequency, {count}, [&](double k, std::size_t side) {
    whole.aim(k);
    const Amplitudes total = sources.wave(whole, k, side);
    const Amplitudes incident = sources.wave(bare, k, side);
    return std::array{Amplitudes{total[0] - incident[0], total[1] - incident[1]}, incident};
  });
}

Errors pattern_distance(const Pattern& got, const Pattern& better, bool grazed) {
  const double strongest =
      std::sqrt(std::max({worst(better.total), worst(better.scattered), worst(better.incident)}));
  // A run that the pulse never reaches must not pass for silence.
  Errors errors(better.angles.size(), strongest > 0 ? 0 : 1);
  for (std::size_t row = 0; row < errors.size(); ++row) {
    // The grazing wave always disturbs the directions near its own.
    if (grazed && std::abs(std::cos(better.angles[row])) < 0.5) continue;
    for (const auto levels : {&Pattern::total, &Pattern::scattered, &Pattern::incident}) {
      const double change = std::sqrt((got.*levels)[row]) - std::sqrt((better.*levels)[row]);
      count_error(errors[row], std::abs(change), strongest);
    }
  }
  return errors;
}

/// The windows of a pattern that is watched as it grows: its own, and one a tenth earlier. Currents
/// that never die away need a slow fade, which must still spare the pulse.
std::vector<Window> live_windows(const Problem& problem) {
  const auto [start, end, interval] = problem.run;
  if (!std::isfinite(end)) return {{}, {}};
  const double tenth = (end - start) / 10;
  Window window{{end - tenth, end}};
  if (has_continuous_wave(problem)) {
    window = endings(problem).front();
  } else if (is_grazed(problem)) {
    window.times.low = std::min(std::max((start + end) / 2, pulses_passed(problem)), end - tenth);
  }
  return {window, {{window.times.low - tenth, window.times.high - tenth}, window.steady}};
}

}  // namespace

/// Sums the transforms of the currents and of the pulses at one frequency, under several windows.
class PatternGatherer {
 public:
  PatternGatherer(const Problem& problem, double frequency, std::vector<Window> windows)
      : problem_(problem), frequency_(frequency), windows_(std::move(windows)) {
    for (const Source& source : problem.sources) flights_.push_back(flight_time(problem, source));
    start_afresh();
  }

  [[nodiscard]] const Problem& problem() const { return problem_; }

  void add(const Solver& solver) {
    const double time = solver.time();
    read_currents(solver, points_);
    if (time <= last_time_) start_afresh();
    last_time_ = time;
    const double omega = 2 * pi * frequency_;
    for (std::size_t window = 0; window < windows_.size(); ++window) {
      const Complex weight =
          windows_[window](time) * std::polar(problem_.run.sample_interval, -omega * time);
      if (weight == 0.0) continue;
      for (std::size_t index = 0; index < points_.size(); ++index) {
        const std::array<double, 4> now = currents_of(points_[index]);
        for (std::size_t channel = 0; channel < now.size(); ++channel)
          currents_[window][index].moments[channel] +=
              points_[index].length * now[channel] * weight;
      }
      // Taken as they reach the sample, the pulses keep pace with the currents in their shadow.
      for (std::size_t index = 0; index < flights_.size(); ++index) {
        const Source& source = problem_.sources[index];
        pulses_[window][index] += value_at(source.pulse, time - source.delay - flights_[index]) *
                                  weight * std::polar(1.0, omega * flights_[index]);
      }
    }
  }

  [[nodiscard]] Pattern pattern(std::size_t window, Sector sector) const {
    if (const Status status = check_pattern(problem_); !status) return {{.status = status}};
    const Emitters sources{problem_, pulses_[window]};
    const std::array currents{currents_seen(window, 0), currents_seen(window, 1)};
    const Stack::Sheets background =
        has_plane_wave(problem_) ? Stack::Sheets::uniform : Stack::Sheets::none;
    Radiation radiation(
        stack_with(problem_, background, {currents[0], currents[1], sources.lines}));
    return pattern_of(radiation, frequency_, sector, [&](double k, std::size_t side) {
      return std::array{radiation.radiated(currents[side])[side], sources.wave(radiation, k, side)};
    });
  }

 private:
  void start_afresh() {
    std::vector<CurrentElement> silent;
    silent.reserve(points_.size());
    for (const AuxiliarySource& point : points_)
      silent.push_back({point.position, {}, point.length});
    currents_.assign(windows_.size(), silent);
    pulses_.assign(windows_.size(), std::vector<Complex>(flights_.size()));
  }

  [[nodiscard]] std::vector<CurrentElement> currents_seen(std::size_t window,
                                                          std::size_t side) const {
    std::vector<CurrentElement> elements = currents_[window];
    if (has_plane_wave(problem_)) keep_strips(elements, problem_);
    // Filaments stand behind the sheet as seen from the side whose field they make.
    const Stack stack(problem_, Stack::Sheets::none);
    std::erase_if(elements, [&](const CurrentElement& element) {
      const double plane = stack.planes()[stack.nearest_plane(element.position.x)];
      return (element.position.x - plane) * (side == 0 ? -1 : 1) > 1e-9 * std::abs(plane);
    });
    return elements;
  }

  Problem problem_;
  double frequency_;
  std::vector<Window> windows_;
  std::vector<double> flights_;  ///< s, from each source to the sample
  double last_time_ = unbounded;
  std::vector<AuxiliarySource> points_;
  std::vector<std::vector<CurrentElement>> currents_;  ///< [window][point]
  std::vector<std::vector<Complex>> pulses_;           ///< [window][source]
};

FarField::FarField(const Problem& problem, double frequency)
    : gatherer_(std::make_unique<PatternGatherer>(problem, frequency, live_windows(problem))) {}

FarField::FarField(FarField&&) noexcept = default;
FarField& FarField::operator=(FarField&&) noexcept = default;
FarField::~FarField() = default;

void FarField::add(const Solver& solver) { gatherer_->add(solver); }

Pattern FarField::pattern(int count) const {
  Pattern result = gatherer_->pattern(0, {count});
  result.grazed = is_grazed(gatherer_->problem());
  result.errors = pattern_distance(gatherer_->pattern(1, {count}), result, result.grazed);
  result.ringing = worst(result.errors);
  return result;
}

bool FarField::extend(Pattern& pattern, int count) const {
  constexpr int angles_per_slice = 32;
  const auto first = static_cast<int>(pattern.angles.size());
  const Pattern slice =
      gatherer_->pattern(0, {count, first, std::min(first + angles_per_slice, count)});
  pattern.status = slice.status;
  pattern.frequency = slice.frequency;
  pattern.grazed = is_grazed(gatherer_->problem());
  for (const auto column :
       {&Pattern::angles, &Pattern::scattered, &Pattern::total, &Pattern::incident})
    (pattern.*column)
        .insert((pattern.*column).end(), (slice.*column).begin(), (slice.*column).end());
  return slice.status && std::ssize(pattern.angles) < count;
}

Pattern far_field(const study::Job& job, double frequency, const study::Watcher& watch) {
  if (const Status status = check(job.problem); !status) return {{.status = status}};
  if (const Status status = check_pattern(job.problem); !status) return {{.status = status}};
  study::Job own = fully_sampled(job);
  own.problem.energy = has_infinite_sheet(job.problem) && !has_plane_wave(job.problem);
  own.problem.run.sample_interval = std::min(own.problem.run.sample_interval, 0.25 / frequency);
  constexpr int count = 1441;
  const auto measure = [&](const study::Job& marched, std::span<const Window> windows) {
    PatternGatherer gatherer(marched.problem, frequency, {windows.begin(), windows.end()});
    const study::Record record = march_once(marched, [&](const Solver& solver, double done) {
      gatherer.add(solver);
      if (watch) watch(solver, done);
    });
    if (!record.status) return failed<Pattern>(record.status);
    std::vector<Pattern> patterns;
    patterns.reserve(windows.size());
    for (std::size_t window = 0; window < windows.size(); ++window)
      patterns.push_back(gatherer.pattern(window, {count}));
    return patterns;
  };
  const auto distance = [grazed = is_grazed(job.problem)](const Pattern& a, const Pattern& b) {
    return pattern_distance(a, b, grazed);
  };
  Pattern pattern =
      Convergence<Pattern>{measure, distance, 1, closed_form(job.problem, frequency, count)}(own);
  pattern.grazed = is_grazed(job.problem);
  pattern.ringing_limit = std::max(pattern.ringing_limit, pattern_ringing_limit);
  return pattern;
}

bool can_radiate(const Problem& problem, double frequency) {
  const double margin = sideband_orders * modulation_of(problem).highest;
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
