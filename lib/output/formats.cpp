#include "sheetwave/output/formats.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "sheetwave/scene/file.hpp"
#include "text.hpp"

namespace sheetwave::output {
namespace {

std::string json_string(std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string json = "\"";
  for (const char letter : scene::to_utf8(text)) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < 0x20) {
      json += {'\\', 'u', '0', '0', hex[code / 16], hex[code % 16]};
    } else {
      if (letter == '"' || letter == '\\') json += '\\';
      json += letter;
    }
  }
  return json + '"';
}

class JsonObject {
 public:
  void text(std::string_view key, std::string_view value) { raw(key, json_string(value)); }
  void count(std::string_view key, std::int64_t value) { raw(key, std::to_string(value)); }
  void number(std::string_view key, double value) {
    raw(key, std::isfinite(value) ? rounded(value, 11) : "null");
  }
  /// JSON has no infinity, so what is out of all bounds reads +300 dB.
  void level(std::string_view key, double ratio) {
    number(key, ratio < 1e15 ? study::decibels(ratio) : 300);
  }
  void raw(std::string_view key, std::string_view json) {
    members_.append(members_.empty() ? "  \"" : ",\n  \"").append(key).append("\": ").append(json);
  }
  [[nodiscard]] std::string finish() const { return "{\n" + members_ + "\n}\n"; }

 private:
  std::string members_;
};

void describe(JsonObject& json, const Plan& plan) {
  json.text("scheme", scene::name_of(plan.scheme));
  json.text("precision", scene::name_of(plan.precision));
  json.text("aperture", name_of(plan.aperture));
  json.count("points", plan.points);
  json.number("spacing_m", plan.spacing);
  if (plan.scheme == Scheme::filament) {
    json.count("filaments", plan.filaments);
    json.number("standoff_m", plan.standoff);
    json.text("formulation",
              plan.formulation == Formulation::published ? "published" : "scattered");
  }
  json.number("time_step_s", plan.time_step);
  json.count("memory_bytes", static_cast<std::int64_t>(plan.bytes));
}

void append_pair(std::string& text, std::complex<double> value) {
  for (const double part : {value.real(), value.imag()}) {
    text += ' ';
    append_scientific(text, part);
  }
}

/// What Touchstone 2.0 puts between the option line and the data.
std::string keywords(std::span<const std::string> impedances, std::size_t frequencies) {
  std::string text = "[Number of Ports] " + std::to_string(impedances.size()) + '\n';
  if (impedances.size() == 2) text += "[Two-Port Data Order] 21_12\n";
  text += "[Number of Frequencies] " + std::to_string(frequencies) + "\n[Reference]";
  // Older readers lose the first value unless the values have a line of their own.
  for (const std::string& ohms : impedances)
    text += (&ohms == impedances.data() ? '\n' : ' ') + ohms;
  return text + "\n[Network Data]\n";
}

}  // namespace

std::string_view name_of(Aperture aperture) {
  switch (aperture) {
    case Aperture::point: return "point";
    case Aperture::periodic: return "periodic";
    case Aperture::open: return "open";
    case Aperture::absorbing: break;
  }
  return "absorbing";
}

std::string plan_report(std::string_view title, const Plan& plan) {
  JsonObject json;
  json.text("title", title);
  describe(json, plan);
  json.count("steps", plan.steps);
  json.level("expected_error_db", plan.expected_error);
  return json.finish();
}

std::string run_report(std::string_view title, const study::Outcome& outcome, double seconds,
                       std::span<const std::string> warnings) {
  JsonObject json;
  json.text("title", title);
  json.text("status", outcome.status.name());
  describe(json, outcome.plan);
  json.count("steps", outcome.health.steps);
  json.count("stable_steps", outcome.health.stable_steps);
  json.count("samples", static_cast<std::int64_t>(outcome.waveforms.times.size()));
  json.number("seconds", seconds);
  json.level("error_estimate_db", outcome.error_estimate);
  json.raw("tolerance_met", outcome.tolerance_met ? "true" : "false");
  json.level("boundary_error_db", outcome.health.peak_boundary_error);
  std::string list;
  for (const std::string& warning : warnings)
    list += (list.empty() ? "" : ", ") + json_string(warning);
  json.raw("warnings", '[' + list + ']');
  return json.finish();
}

std::string touchstone(const analysis::ScatteringParameters& parameters, int ports) {
  const bool tm = parameters.polarization == Polarization::tm;
  const std::string first = tm ? "TM (Ez)" : "TE (Ey)";
  const std::string second = tm ? "TE (Ey)" : "TM (Ez)";
  std::string text = "! Sheetwave: a plane wave on a sample. Time goes as exp(+i*omega*t).\n";
  text += "! Ports 1 and 2: " + first + " at x < 0 and at x > 0.\n";
  if (ports == 4) text += "! Ports 3 and 4: " + second + " likewise.\n";
  text +=
      "! The reference planes are the sample's first and last, and each port's reference\n"
      "! impedance is its wave's tangential E over H.\n";
  std::vector<std::string> impedances;
  for (const double ohms : std::span(parameters.impedances).first(static_cast<std::size_t>(ports)))
    impedances.push_back(rounded(ohms, 12));
  const std::string options = "# Hz S RI R " + impedances[0] + '\n';
  const bool shared = std::count(impedances.begin(), impedances.end(), impedances[0]) == ports;
  text += shared
              ? options
              : "[Version] 2.0\n" + options + keywords(impedances, parameters.frequencies.size());
  for (std::size_t bin = 0; bin < parameters.frequencies.size(); ++bin) {
    const auto& matrix = parameters.matrices[bin];
    append_scientific(text, parameters.frequencies[bin]);
    if (ports == 4) {
      for (const auto& row : matrix) {
        for (const std::complex<double> entry : row) append_pair(text, entry);
        text += '\n';
      }
    } else {
      // For two ports alone, the format goes by columns.
      for (const auto entry : {matrix[0][0], matrix[1][0], matrix[0][1], matrix[1][1]})
        append_pair(text, entry);
      text += '\n';
    }
  }
  return shared ? text : text + "[End]\n";
}

std::string npy(std::span<const float> values, std::span<const std::size_t> shape) {
  constexpr std::size_t preamble = 10;
  constexpr std::size_t alignment = 64;
  std::string header = "{'descr': '";
  header += std::endian::native == std::endian::little ? '<' : '>';
  header += "f4', 'fortran_order': False, 'shape': (";
  for (const std::size_t extent : shape) header += std::to_string(extent) + ", ";
  header += ")}";
  header.append(alignment - 1 - (preamble + header.size()) % alignment, ' ');
  header += '\n';

  std::string bytes = "\x93NUMPY";
  bytes += {1, 0, static_cast<char>(header.size() % 256), static_cast<char>(header.size() / 256)};
  bytes += header;
  bytes.append(reinterpret_cast<const char*>(values.data()), values.size_bytes());
  return bytes;
}

}  // namespace sheetwave::output
