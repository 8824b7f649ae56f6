// Tinkham's formula: a sheet of admittance Y between media of wave admittances y1 and y2 lowers the
// first transmitted pulse by (y1 + y2) / (y1 + y2 + Y).
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "pulse/pulse_file.hpp"
#include "read/readers.hpp"
#include "text/text.hpp"

namespace sheetwave::fit {
namespace {

using Trace = scene::detail::EvenSamples;

std::size_t peak_index(const Trace& trace) {
  const auto weaker = [](double a, double b) { return std::abs(a) < std::abs(b); };
  return std::max_element(trace.samples.begin(), trace.samples.end(), weaker) -
         trace.samples.begin();
}

double time_of(const Trace& trace, std::size_t index) {
  return trace.first_time + static_cast<double>(index) * trace.interval;
}

/// Takes the detector's offset from the first quarter of the time before the pulse.
void remove_offset(Trace& trace) {
  std::vector<double>& samples = trace.samples;
  const double swing = std::abs(samples[peak_index(trace)] - samples[0]);
  const auto rises = [&](double sample) { return std::abs(sample - samples[0]) > 0.05 * swing; };
  const auto count = (std::find_if(samples.begin(), samples.end(), rises) - samples.begin()) / 4;
  if (count < 4) return;
  const double offset =
      std::accumulate(samples.begin(), samples.begin() + count, 0.0) / static_cast<double>(count);
  for (double& sample : samples) sample -= offset;
}

Outcome<Trace> read_trace(const File& file, const std::string& column, const char* option,
                          const Settings& settings) {
  scene::detail::PulseFormat format{.name = file.name, .column = column, .column_option = option};
  if (!settings.time_unit.empty()) {
    const auto found = scene::detail::find_unit(settings.time_unit, Dimension::time);
    if (!found.error.empty()) return Refusal{"--time-unit takes a unit of time alone, such as ps."};
    format.time_unit = found.unit;
  }
  auto [pulse, error] = scene::detail::read_pulse_file(file.bytes, format);
  if (!error && !pulse.has_time_unit && pulse.interval > 1e-6) {
    error = {.message = "The file names no unit of time. Give one, as in --time-unit ps."};
  }
  if (error) {
    error->file = scene::detail::excerpt(file.name);
    return {.error = error};
  }
  remove_offset(pulse);
  return {Trace{pulse.first_time, pulse.interval, std::move(pulse.samples)}};
}

/// The delay of the first copy of the main pulse that has about the `strength` of a round trip.
std::optional<double> find_echo(const Trace& trace, double strength) {
  if (strength == 0) return {};
  const std::vector<double>& samples = trace.samples;
  const std::size_t peak = peak_index(trace);
  const auto strong = [&](double sample) {
    return std::abs(sample) > 0.1 * std::abs(samples[peak]);
  };
  const std::size_t first = std::find_if(samples.begin(), samples.end(), strong) - samples.begin();
  const std::size_t length = 3 * (peak - first + 1);
  const std::size_t stride = 1 + length / 64;
  const auto overlap = [&](std::size_t lag, std::size_t other = 0) {
    double sum = 0;
    for (std::size_t at = first; at < first + length && at + lag < samples.size(); at += stride)
      sum += samples[at + other] * samples[at + lag];
    return sum;
  };
  // Water vapour rings on behind a pulse, and may be as strong as an echo, but does not start anew.
  const auto is_copy = [&](std::size_t lag) {
    const std::size_t before = lag - std::min(lag, length);
    return overlap(lag) >
           0.85 * std::sqrt(overlap(0) * (overlap(lag, lag) + overlap(before, before)));
  };
  const double threshold = std::max(strength / 2, 0.02) * overlap(0);
  std::size_t quiet = 0;
  for (std::size_t lag = 0; first + lag < samples.size(); ++lag) {
    const double now = overlap(lag);
    // The main pulse's own ringing must have died down first.
    if (quiet < length / 2) {
      quiet = std::abs(now) < threshold ? quiet + 1 : 0;
    } else if (now > threshold && now >= overlap(lag + 1) && is_copy(lag)) {
      return static_cast<double>(lag) * trace.interval;
    }
  }
  return {};
}

void cut_after(Trace& trace, double time) {
  const double count = std::floor((time - trace.first_time) / trace.interval) + 1;
  trace.samples.resize(
      static_cast<std::size_t>(std::clamp(count, 2.0, static_cast<double>(trace.samples.size()))));
}

/// With time counted from `origin`.
Complex transform(const Trace& trace, double frequency, double origin) {
  const double omega = 2 * std::numbers::pi * frequency;
  const Complex turn = std::polar(1.0, -omega * trace.interval);
  Complex phase = std::polar(trace.interval, -omega * (trace.first_time - origin));
  Complex sum;
  for (const double sample : trace.samples) {
    sum += sample * phase;
    phase *= turn;
  }
  return sum;
}

struct ReferenceLine {
  double frequency = 0;
  Complex value{};
};

/// At multiples of one over its length, which are independent, but no more than 1% apart.
std::vector<ReferenceLine> spectrum_of(const Trace& trace, double nyquist) {
  const double step = 1 / (trace.interval * static_cast<double>(trace.samples.size()));
  std::vector<ReferenceLine> lines;
  for (double line = 1; line * step < nyquist; line += std::ceil(line / 100)) {
    lines.push_back({line * step, transform(trace, line * step, trace.first_time)});
  }
  return lines;
}

/// Ends both traces before the substrate's first echo, which Tinkham's formula does not have.
std::string cut_echoes(Trace& sample, Trace& bare, const Wave& outside, const Wave& inside,
                       const Settings& settings) {
  const double reflection =
      (inside.admittance - outside.admittance) / (inside.admittance + outside.admittance);
  const std::optional<double> echo = settings.thickness ? 2 * inside.slowness * *settings.thickness
                                                        : find_echo(bare, reflection * reflection);
  const double arrival = time_of(bare, peak_index(bare));
  if (!echo || arrival + 0.75 * *echo > time_of(bare, bare.samples.size())) {
    return "The traces are taken whole, as holding no echo of the substrate.";
  }
  const double end = arrival + 0.75 * *echo;
  cut_after(sample, end);
  cut_after(bare, end);
  return "The traces are cut at " + scene::format_quantity(end, Dimension::time, 5) +
         ", before the substrate's echo, which comes " + shown(*echo, Dimension::time) +
         " after the pulse.";
}

}  // namespace

Outcome<Data> read_traces(const File& sample_file, const File& reference,
                          const Settings& settings) {
  auto [sample, sample_error] = read_trace(sample_file, settings.column, "--column", settings);
  if (sample_error) return {.error = sample_error};
  auto [bare, bare_error] =
      read_trace(reference, settings.reference_column, "--reference-column", settings);
  if (bare_error) return {.error = bare_error};
  if (!settings.index_after)
    return Refusal{"Two traces need the substrate's index, as in --index-after 3.42."};
  const Polarization polarization = settings.polarization.value_or(Polarization::tm);
  const Wave outside = wave_in(settings.index_before, polarization, settings).value;
  const auto [inside, error] = wave_in(*settings.index_after, polarization, settings);
  if (error) return {.error = error};

  const double lag = time_of(sample, peak_index(sample)) - time_of(bare, peak_index(bare));
  Data data{
      .readings = {Measurement{}},
      .options = {"thickness", "angle", "polarization", "index-before", "index-after", "column",
                  "reference-column", "time-unit", "extra-thickness"},
      .notes = {cut_echoes(sample, bare, outside, inside, settings),
                "The sheet is taken to be electric, and isotropic in its plane."},
      .if_not_causal =
          "Check that the reference is the bare substrate, on the same clock. If there are two "
          "substrates that differ, give --extra-thickness. A wafer or a pellet against air is "
          "no sheet, but a [[layer]]."};
  const std::vector<ReferenceLine> lines =
      spectrum_of(bare, 0.5 / std::max(bare.interval, sample.interval));
  ReferenceLine strongest;
  for (const ReferenceLine& line : lines) {
    if (std::abs(line.value) > std::abs(strongest.value)) strongest = line;
  }
  const double peak = std::abs(strongest.value);
  const double weakest = (settings.highest_frequency == unbounded ? 0.05 : 1e-4) * peak;
  const double origin =
      bare.first_time + (inside.slowness - outside.slowness) * settings.extra_thickness;
  if (std::abs(lag - (origin - bare.first_time)) * strongest.frequency > 2) {
    return Refusal{"The sample's pulse and the reference's are " +
                   shown(std::abs(lag), Dimension::time) + " apart, which no sheet can cause. " +
                   data.if_not_causal};
  }
  const double surroundings = outside.admittance + inside.admittance;
  std::vector<double> frequencies;
  for (const auto& [frequency, value] : lines) {
    if (!(std::abs(value) > weakest)) continue;
    const Complex admittance = surroundings * (value / transform(sample, frequency, origin) - 1.0);
    if (!(std::abs(admittance) < 1e12)) continue;
    frequencies.push_back(frequency);
    if (!settings.in_band(frequency)) continue;
    // Where the pulse is weak, the noise is strong.
    const double weight = std::min(1.0, 3 * std::abs(value) / peak);
    data.readings[0].samples.push_back(
        electric_sample(frequency, admittance, surroundings, weight));
  }
  if (const auto refusal = check_band(frequencies, settings)) return *refusal;
  return {std::move(data)};
}

}  // namespace sheetwave::fit
