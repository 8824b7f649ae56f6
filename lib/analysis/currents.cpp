#include "currents.hpp"

#include <algorithm>
#include <numbers>

#include "convergence.hpp"

namespace sheetwave::analysis {

void read_currents(const Solver& solver, std::vector<AuxiliarySource>& points) {
  if (const std::size_t count = solver.auxiliary_sources(points); count != points.size()) {
    points.resize(count);
    std::ignore = solver.auxiliary_sources(points);
  }
}

CurrentHistory record_currents(const study::Job& job, const study::Watcher& watch) {
  constexpr double most_values = 3e7;
  const auto samples = static_cast<double>(sample_count(job.problem.run));
  CurrentHistory history;
  std::size_t sample = 0;
  double values = 0;
  const auto keep = [&](std::vector<double>& series, double value) {
    if (series.empty() && value != 0) {
      values += samples;
      if (values <= most_values) series.resize(static_cast<std::size_t>(samples));
    }
    if (!series.empty()) series[sample] = value;
  };
  history.record = march_once(job, [&](const Solver& solver, double done) {
    read_currents(solver, history.points);
    history.series.resize(4 * history.points.size());
    for (std::size_t index = 0; index < history.series.size(); ++index)
      keep(history.series[index], currents_of(history.points[index / 4])[index % 4]);
    ++sample;
    if (watch) watch(solver, done);
  });
  if (values > most_values)
    history.record.status = {Code::too_much_work, Subject::run, 0, "end", samples};
  history.delays.resize(history.points.size());
  return history;
}

CurrentHistory record_slanted(study::Job job, double slowness, double reach,
                              const study::Watcher& watch) {
  Run& run = job.problem.run;
  const double margin = std::ceil(std::abs(slowness) * reach / run.sample_interval);
  run.start -= margin * run.sample_interval;
  run.end += margin * run.sample_interval;
  CurrentHistory history = record_currents(job, watch);
  if (!history.record.status) return history;
  const auto drop_first = [](std::vector<double>& values, double count) {
    if (!values.empty())
      values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count));
  };
  std::vector<double>& times = history.record.waveforms.times;
  drop_first(times, margin);
  times.resize(times.size() - static_cast<std::size_t>(margin));
  for (std::size_t index = 0; index < history.series.size(); ++index) {
    const double late = slowness * history.points[index / 4].position.y / run.sample_interval;
    const double samples = std::clamp(std::round(late), -margin, margin);
    history.delays[index / 4] = samples * run.sample_interval;
    drop_first(history.series[index], margin + samples);
  }
  return history;
}

std::vector<std::vector<CurrentElement>> current_spectra(std::span<const CurrentHistory> histories,
                                                         const Transform& transform, int sideband) {
  const std::vector<AuxiliarySource>& points = histories[0].points;
  std::vector<CurrentElement> silent;
  silent.reserve(points.size());
  for (const AuxiliarySource& point : points) silent.push_back({point.position, {}, point.length});
  std::vector spectra(transform.frequencies().size(), silent);
  std::vector<double> real;
  std::vector<double> imag;
  for (std::size_t index = 0; index < 4 * points.size(); ++index) {
    real.clear();
    imag.clear();
    for (const CurrentHistory& history : histories) {
      const std::vector<double>& series = history.series[index];
      const Complex weight =
          history.weight * std::polar(1.0, -2 * std::numbers::pi * sideband * history.phase);
      real.resize(std::max(real.size(), series.size()));
      imag.resize(real.size());
      for (std::size_t sample = 0; sample < series.size(); ++sample) {
        real[sample] += weight.real() * series[sample];
        imag[sample] += weight.imag() * series[sample];
      }
    }
    if (real.empty()) continue;
    const double length = points[index / 4].length > 0 ? points[index / 4].length : 1;
    const std::vector<Complex> even = transform(real);
    const std::vector<Complex> odd = transform(imag);
    for (std::size_t bin = 0; bin < spectra.size(); ++bin) {
      const double turns = transform.frequencies()[bin] * histories[0].delays[index / 4];
      spectra[bin][index / 4].moments[index % 4] =
          std::polar(length, -2 * std::numbers::pi * turns) *
          (even[bin] + Complex(0, 1) * odd[bin]);
    }
  }
  return spectra;
}

std::vector<Complex> pulse_spectrum(const Problem& problem, std::span<const double> times,
                                    const Transform& transform) {
  const Source& source = problem.sources[0];
  const double delay = source.delay + flight_time(problem, source);
  std::vector<double> samples;
  samples.reserve(times.size());
  for (const double time : times) samples.push_back(value_at(source.pulse, time - delay));
  return transform(samples);
}

}  // namespace sheetwave::analysis
