#include "model/side_job.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "model/recipe.hpp"
#include "model/sample.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/reference/exact.hpp"
#include "sheetwave/reference/stack.hpp"

namespace sheetwave::app {
namespace {

/// About the width of a curve on the plot.
constexpr double response_tolerance = 0.01;
constexpr double visible_ringing = 0.05;
/// Each makes the run three times as long.
constexpr int most_extensions = 2;
constexpr int response_intervals = 120;
/// What a worker's fixed memory can spare for one march, beside the currents that it records.
constexpr std::size_t response_bytes = std::size_t{48} << 20U;
/// Well below an error that can be seen.
constexpr double yardstick_tolerance = 5e-3;
constexpr std::size_t yardstick_bytes = std::size_t{80} << 20U;

/// `Record` is a struct of doubles.
template <class Record>
void pack(const std::vector<Record>& records, std::vector<double>& numbers) {
  const std::size_t before = numbers.size();
  numbers.resize(before + records.size() * (sizeof(Record) / sizeof(double)));
  std::memcpy(numbers.data() + before, records.data(), records.size() * sizeof(Record));
}

template <class Record>
std::vector<Record> unpack(std::span<const double> numbers) {
  std::vector<Record> records(numbers.size_bytes() / sizeof(Record));
  std::memcpy(static_cast<void*>(records.data()), numbers.data(), records.size() * sizeof(Record));
  return records;
}

/// A plane wave with the pulse and the incidence of the first source.
Source plane_wave_of(const Problem& problem) {
  const Source& first = problem.sources.front();
  return {.kind = SourceKind::plane,
          .polarization = first.polarization,
          .angle = incidence_of(problem).angle,
          .delay = first.delay,
          .pulse = first.pulse};
}

/// Even steps across the pulse's band, of which one falls on `main` (Hz).
std::vector<double> frequencies_through(double main, const Pulse& pulse) {
  if (pulse.shape == Shape::continuous) return {pulse.carrier};
  // At the very edges of what is lit, little of a result is left above its error.
  const reference::Interval band = reference::band(pulse, 3 * analysis::lit_level);
  const double step = (band.high - band.low) / response_intervals;
  const double first = main + step * std::ceil((band.low - main) / step + 0.5);
  std::vector<double> frequencies(response_intervals);
  for (int i = 0; i < response_intervals; ++i) frequencies[i] = first + i * step;
  return frequencies;
}

std::vector<PowerShares> march_response(const scene::Scene& scene) {
  scene::Job job = scene.job();
  const Source wave = plane_wave_of(job.problem);
  job.problem.sources = {&wave, 1};
  job.problem.probes = {};
  job.scheme = Scheme::smooth;
  job.precision = Precision::float64;
  job.settings = {.tolerance = response_tolerance, .memory = response_bytes};
  const std::vector<double> frequencies = frequencies_through(shown_frequency(scene), wave.pulse);
  analysis::PlaneSpectra spectra = analysis::plane_spectra(job, {}, frequencies);
  // A run that is long enough to watch seldom lets a grating ring down.
  for (int tries = 0; tries < most_extensions && spectra.ringing > visible_ringing; ++tries) {
    job.problem.run.end += 2 * (job.problem.run.end - job.problem.run.start);
    analysis::PlaneSpectra longer = analysis::plane_spectra(job, {}, frequencies);
    if (!longer.status) break;
    spectra = std::move(longer);
  }
  std::vector<PowerShares> shares(spectra.status ? spectra.responses.size() : 0);
  for (std::size_t i = 0; i < shares.size(); ++i) {
    shares[i] = {spectra.frequencies[i], spectra.responses[i].reflected.power(),
                 spectra.responses[i].transmitted.power(), spectra.errors[i]};
  }
  return shares;
}

/// The waveforms, and then their own error.
std::vector<double> march_finer(const scene::Scene& scene) {
  scene::Job job = live_job(scene, {});
  job.problem.view = {};
  job.precision = Precision::float64;
  job.settings = {.tolerance = yardstick_tolerance, .memory = yardstick_bytes};
  const study::Outcome finer = study::simulate(job);
  std::vector<double> numbers;
  if (!finer.status) return numbers;
  for (const std::vector<Fields>& samples : finer.waveforms.probes) pack(samples, numbers);
  numbers.push_back(finer.error_estimate);
  return numbers;
}

}  // namespace

bool needs(SideJob job, const Problem& problem) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  if (job == SideJob::exact_pattern) {
    return !std::all_of(sheets.begin(), sheets.end(), reference::is_uniform);
  }
  return !has_closed_form(problem) && std::isfinite(reference::common_period(problem));
}

std::vector<double> do_side_job(SideJob job, const scene::Scene& scene) {
  if (job == SideJob::finer_march) return march_finer(scene);
  std::vector<double> numbers;
  if (job == SideJob::grating_response) {
    pack(march_response(scene), numbers);
    return numbers;
  }
  const reference::Solution exact = reference::solve(live_job(scene, {}).problem);
  for (const std::vector<Fields>& samples : exact.waveforms.probes) pack(samples, numbers);
  return numbers;
}

study::Waveforms unpack_waveforms(std::span<const double> numbers,
                                  const study::Waveforms& marched) {
  if (numbers.empty()) return {};
  const std::size_t each = numbers.size() / marched.probes.size();
  study::Waveforms waveforms{.times = marched.times};
  for (; !numbers.empty(); numbers = numbers.subspan(each)) {
    // A march that has diverged has fewer samples.
    waveforms.probes.emplace_back(unpack<Fields>(numbers.first(each))).resize(marched.times.size());
  }
  return waveforms;
}

std::optional<double> unpack_error(std::span<const double> numbers, std::span<const Probe> probes,
                                   const study::Waveforms& marched) {
  if (numbers.empty()) return {};
  const study::Waveforms finer = unpack_waveforms(numbers.first(numbers.size() - 1), marched);
  return std::min(std::hypot(study::worst_error(probes, finer, marched), numbers.back()), 1.0);
}

std::vector<PowerShares> unpack_shares(std::span<const double> numbers) {
  return unpack<PowerShares>(numbers);
}

}  // namespace sheetwave::app
