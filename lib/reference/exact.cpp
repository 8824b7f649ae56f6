#include "sheetwave/reference/exact.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "part.hpp"
#include "pattern.hpp"

namespace sheetwave::reference {
namespace {

constexpr double work_per_slice = 1e4;
constexpr double work_per_sample = 0.05;
constexpr double sample_limit = 2e7;  ///< over all probes: about 1 GB

/// Whether a nonlocal sheet's impedance only gains a constant times k², and only along y.
bool is_simply_stiff(const Sheet& sheet) {
  Sheet endless = sheet;
  endless.width = unbounded;
  if (sheet.terms.size() != 1 || !is_uniform(endless)) return false;
  if (const auto* graphene = std::get_if<Graphene>(&sheet.terms[0].model))
    return !graphene->interband;
  const auto* lorentz = std::get_if<Lorentz>(&sheet.terms[0].model);
  return lorentz != nullptr && lorentz->component.current == lorentz->component.field &&
         Current{.channel = static_cast<std::size_t>(lorentz->component.field)}.is_continuous();
}

Status check_sheet(const Problem& problem, std::size_t owner) {
  const Sheet& sheet = sheets_of(problem)[owner];
  if (sheet.gain) return {Code::exact_needs_passive_sheet, Subject::sheet, owner, "gain"};
  for (std::size_t index = 0; index < sheet.terms.size(); ++index) {
    const Term& term = sheet.terms[index];
    const Term scale{.scale = term.scale};
    if (!is_static({.terms = {&term, 1}})) {
      const char* key = is_static({.terms = {&scale, 1}}) ? "resonance" : "scale";
      return {Code::exact_needs_static_sheet, Subject::term, index, key, 0, owner};
    }
    if (is_nonlocal(term) && !is_uniform(sheet) && !is_simply_stiff(sheet))
      return {Code::exact_needs_uniform_sheet, Subject::term, index, "nonlocal_speed", 0, owner};
  }
  // A plane wave on a grating beside a sheet that does not repeat.
  const auto is_plane = [](const Source& source) { return source.kind == SourceKind::plane; };
  if (!is_uniform(sheet) && std::isfinite(sheet.period) && std::isinf(common_period(problem)) &&
      std::any_of(problem.sources.begin(), problem.sources.end(), is_plane))
    return {Code::periods_disagree, Subject::sheet, owner, "period"};
  return {};
}

Status check_scope(const Problem& problem) {
  if (const Status status = check(problem); !status) return status;
  for (std::size_t index = 0; index < sheets_of(problem).size(); ++index) {
    if (const Status status = check_sheet(problem, index); !status) return status;
  }
  for (std::size_t index = 0; index < problem.sources.size(); ++index) {
    if (problem.sources[index].pulse.shape == Shape::streamed) {
      return {Code::exact_needs_whole_pulse, Subject::pulse, index, "shape"};
    }
  }
  return {};
}

Excitation excitation_of(Source source) {
  if (source.pulse.shape == Shape::sampled) {
    const double onset = duration(source.pulse, 1e-14).low;
    source.pulse.first_sample -= onset;
    source.delay += onset;
  }
  const bool tm = source.polarization == Polarization::tm;
  // A line's amplitude is of J or K, and a wave's of E or H: J and H take the factor η0.
  const bool line = source.kind == SourceKind::line;
  const double strength = source.amplitude * (tm == line ? vacuum_impedance : 1);
  return {.source = source,
          .wave = tm ? Amplitudes{strength, 0} : Amplitudes{0, strength},
          .times = duration(source.pulse, 1e-14)};
}

std::vector<Part> parts_of(const Problem& problem) {
  std::vector<Part> parts;
  if (problem.probes.empty()) return parts;
  const auto keep = [&](Part part) {
    if (part.contour.count != 0) parts.push_back(std::move(part));
  };
  for (const Source& source : problem.sources) {
    const Excitation excitation = excitation_of(source);
    keep(pattern_part(problem, excitation));
    if (source.kind == SourceKind::plane) {
      keep(plane_part(problem, excitation));
    } else {
      keep(spectral_part(problem, excitation));
      keep(source.kind == SourceKind::line ? direct_part(problem, excitation)
                                           : fan_part(problem, excitation));
    }
  }
  return parts;
}

}  // namespace

Part causal_part(const Run& run, const Excitation& excitation, double lead) {
  const double origin = excitation.source.delay + lead;
  const double onset = origin + excitation.times.low;
  if (run.end < onset) return {};
  // The damping must be gentle over the pulse itself, even if the run ends in the middle of it.
  const double pulse =
      std::isfinite(excitation.times.high) ? excitation.times.high : -excitation.times.low;
  const double span = std::max(run.end - onset, pulse - excitation.times.low);
  return {
      .contour = causal_contour(excitation.source.pulse, span), .origin = origin, .onset = onset};
}

/// Goes through the nodes of all parts, and adds each one's damped sinusoid to the samples.
class GradualSolution::Work {
 public:
  explicit Work(const Problem& problem)
      : problem_(problem),
        samples_(static_cast<double>(sample_count(problem.run))),
        parts_(parts_of(problem)),
        fields_(problem.probes.size()) {
    for (const Part& part : parts_) total_ += part.contour.count * cost_of(part);
  }

  [[nodiscard]] bool feasible() const {
    return total_ <= work_limit &&
           samples_ * static_cast<double>(fields_.size() + 1) <= sample_limit;
  }
  [[nodiscard]] double progress() const { return total_ > 0 ? done_ / total_ : 0; }

  bool advance() {
    if (sums_.empty())
      sums_.assign(fields_.size(), std::vector<Sum>(static_cast<std::size_t>(samples_)));
    const double until = done_ + work_per_slice;
    while (part_ < parts_.size() && done_ < until) {
      add_node(parts_[part_]);
      done_ += cost_of(parts_[part_]);
      if (static_cast<double>(++node_) >= parts_[part_].contour.count) {
        ++part_;
        node_ = 0;
      }
    }
    return part_ < parts_.size();
  }

  [[nodiscard]] study::Waveforms waveforms() const {
    study::Waveforms result;
    for (std::size_t sample = 0; sample < static_cast<std::size_t>(samples_); ++sample) {
      result.times.push_back(time(sample));
    }
    for (std::size_t probe = 0; probe < sums_.size(); ++probe) {
      std::vector<Fields>& samples = result.probes.emplace_back();
      for (const Sum& sum : sums_[probe])
        samples.push_back(in_si(sum, problem_.probes[probe].components));
    }
    return result;
  }

 private:
  using Sum = std::array<double, 6>;

  static Fields in_si(const Sum& sum, Components wanted) {
    const auto value = [&](Component component) {
      if ((wanted & bit(component)) == 0) return 0.0;
      return sum[static_cast<std::size_t>(component)] /
             (component >= Component::hx ? vacuum_impedance : 1);
    };
    return {value(Component::ex), value(Component::ey), value(Component::ez),
            value(Component::hx), value(Component::hy), value(Component::hz)};
  }

  [[nodiscard]] double time(std::size_t sample) const {
    return problem_.run.start + static_cast<double>(sample) * problem_.run.sample_interval;
  }

  [[nodiscard]] double cost_of(const Part& part) const {
    return part.cost + work_per_sample * samples_ * static_cast<double>(fields_.size());
  }

  void add_node(const Part& part) {
    // The recurrence for exp(st) starts afresh this often, so that its rounding cannot build up.
    constexpr std::size_t stretch = 128;
    const Node node = part.contour.node(node_);
    std::fill(fields_.begin(), fields_.end(), Phasors{});
    part.add(node.s, fields_);
    const double silent =
        std::ceil((part.onset - problem_.run.start) / problem_.run.sample_interval);
    const auto first = static_cast<std::size_t>(std::clamp(silent, 0.0, samples_));
    const Complex step = std::exp(node.s * problem_.run.sample_interval);
    Complex phasor;
    for (std::size_t sample = first; sample < static_cast<std::size_t>(samples_); ++sample) {
      phasor = (sample - first) % stretch == 0
                   ? node.weight * std::exp(node.s * (time(sample) - part.origin))
                   : phasor * step;
      for (std::size_t probe = 0; probe < fields_.size(); ++probe) {
        Sum& sum = sums_[probe][sample];
        for (std::size_t component = 0; component < sum.size(); ++component) {
          const Complex field = fields_[probe][component];
          sum[component] += field.real() * phasor.real() - field.imag() * phasor.imag();
        }
      }
    }
  }

  Problem problem_;
  double samples_;
  std::vector<Part> parts_;
  std::vector<Phasors> fields_;
  std::vector<std::vector<Sum>> sums_;  ///< [probe][sample]
  std::size_t part_ = 0;
  std::size_t node_ = 0;
  double total_ = 0;
  double done_ = 0;
};

GradualSolution::GradualSolution(const Problem& problem)
    : solution_{.status = check_scope(problem)} {
  if (!solution_.status) return;
  if (std::isfinite(problem.run.end)) work_ = std::make_unique<Work>(problem);
  if (work_ && work_->feasible()) return;
  work_.reset();
  solution_.status = {Code::exact_too_much_work, Subject::run, 0, "end"};
}

GradualSolution::GradualSolution(GradualSolution&&) noexcept = default;
GradualSolution& GradualSolution::operator=(GradualSolution&&) noexcept = default;
GradualSolution::~GradualSolution() = default;

bool GradualSolution::advance() {
  if (!work_) return false;
  if (work_->advance()) return true;
  solution_.waveforms = work_->waveforms();
  work_.reset();
  return false;
}

double GradualSolution::progress() const { return work_ ? work_->progress() : 1; }

SteadyCurrents steady_currents(const Problem& problem, std::span<const double> frequencies) {
  for (std::size_t index = 0; index < sheets_of(problem).size(); ++index) {
    if (const Status status = check_sheet(problem, index); !status) return {status};
  }
  SteadyCurrents found{
      .at_frequency = pattern_currents(problem, excitation_of(problem.sources[0]), frequencies)};
  if (found.at_frequency.size() < frequencies.size())
    found.status = {Code::exact_too_much_work, Subject::sheet, 0, "period"};
  return found;
}

Solution solve(const Problem& problem) {
  GradualSolution gradual(problem);
  while (gradual.advance()) {
  }
  return gradual.solution();
}

}  // namespace sheetwave::reference
