#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "limits.hpp"
#include "names.hpp"
#include "pulse/pulse_file.hpp"
#include "read/parts.hpp"

namespace sheetwave::scene::detail {
namespace {

class SourceReader {
 public:
  SourceReader(const Run& run, const ReadOptions& options, Report& report)
      : run_(run), options_(&options), report_(&report) {}

  Source read(const Value& table) {
    Section section(table);
    Source source;
    const auto kind = section.selector("kind", kind_names);
    source.kind = static_cast<SourceKind>(kind.value_or(0));
    source.polarization = section.required("polarization", R"("TM" or "TE")")
                              .choice<Polarization>(polarization_names);
    if (kind) read_geometry(section, source);
    amplitude_given_ = static_cast<bool>(Section(table).optional("amplitude"));
    source.delay = section.optional("delay").quantity(Dimension::time);
    read_pulse(section.required("pulse", "[source.pulse]"), source);
    section.finish(kind ? "a " + std::string(kind_names[*kind]) + " source" : "a source");
    return source;
  }

 private:
  static void read_geometry(Section& section, Source& source) {
    source.amplitude = section.optional("amplitude").quantity(amplitude_dimension(source), 1);
    if (source.kind == SourceKind::line) {
      source.position = read_position(section);
      return;
    }
    source.angle = section.optional("angle").quantity(Dimension::angle);
    if (source.kind == SourceKind::beam) {
      source.waist = section.quantity("waist", Dimension::length);
      source.offset = section.optional("offset").quantity(Dimension::length);
    }
  }

  void read_pulse(const Value& table, Source& source) {
    Section section(table);
    Pulse& pulse = source.pulse;
    const auto shape = section.selector("shape", shape_names);
    if (!shape) {
      section.finish("a pulse");
      return;
    }
    pulse.shape = static_cast<Shape>(*shape);
    if (pulse.shape == Shape::sampled) {
      read_samples(section, source);
    } else {
      pulse.width = read_width(section, pulse.shape);
    }
    if (pulse.shape == Shape::gaussian) {
      pulse.carrier = section.optional("carrier").quantity(Dimension::frequency);
    } else if (pulse.shape == Shape::continuous) {
      pulse.carrier = section.quantity("carrier", Dimension::frequency);
    }
    section.finish("a " + std::string(shape_names[*shape]) + " pulse");
  }

  /// `fwhm` is that of the Gaussian's intensity, before any carrier or derivative.
  static double read_width(Section& section, Shape shape) {
    if (shape == Shape::continuous || section.one_of({"width", "fwhm"}) == "width") {
      return section.quantity("width", Dimension::time);
    }
    const double fwhm = section.optional("fwhm").positive(Dimension::time, 1);
    return fwhm / std::sqrt((shape == Shape::gaussian ? 2 : 4) * std::numbers::ln2);
  }

  void read_samples(Section& section, Source& source) {
    if (section.one_of({"file", "samples"}) == "file") {
      read_file(section, source);
      return;
    }
    const Value samples = section.optional("samples");
    source.samples = samples.quantities(Dimension::number);
    if (source.samples.empty()) samples.fail("The list is empty. Give the pulse's values.");
    source.pulse.sample_interval = section.quantity("sample_interval", Dimension::time);
    source.pulse.first_sample = section.optional("first_sample").quantity(Dimension::time);
  }

  void read_file(Section& section, Source& source) {
    const Value file = section.required("file", R"("pulse.csv")");
    const std::string path = file.text();
    const Value unit = section.optional("time_unit");
    PulseFormat format{.name = path, .column = section.optional("column").text()};
    if (!amplitude_given_) format.dimension = amplitude_dimension(source);
    if (unit) {
      const FoundUnit found = find_unit(unit.text(), Dimension::time);
      if (!found.error.empty()) {
        unit.fail(R"(Write a unit of time alone, such as "ps".)");
        return;
      }
      format.time_unit = found.unit;
    }
    // Once the scene is sure to be refused, no more files are worth loading.
    if (!file || !report_->errors.empty()) return;
    if (!options_->load) {
      file.fail("Files cannot be loaded here. Give the pulse inline, as samples.");
      return;
    }
    const LoadedFile loaded = options_->load(path);
    if (!loaded.error.empty()) {
      file.fail(quote(path) + " cannot be loaded: " + loaded.error +
                ". The path starts from the scene's folder.");
      report_->errors.back().io = true;
      return;
    }
    Outcome<SampledPulse> read = read_pulse_file(loaded.bytes, format);
    if (read.error) {
      read.error->file = excerpt(path);
      report_->add(std::move(*read.error));
      return;
    }
    take(std::move(read.value), file, excerpt(path), source);
  }

  void take(SampledPulse pulse, const Value& file, const std::string& name, Source& source) {
    if (!pulse.has_time_unit && run_.end > run_.start && pulse.interval > run_.end - run_.start) {
      file.fail("The file names no unit of time, and in seconds its samples are " +
                format_quantity(pulse.interval, Dimension::time, 3) +
                R"( apart, which is longer than the run. Add the unit, as in time_unit = "ps".)");
    }
    keep_band(pulse);
    const auto pass_on = [&](const std::vector<Diagnostic>& from, std::vector<Diagnostic>& to) {
      for (const Diagnostic& each : from) to.emplace_back(each).file = name;
    };
    pass_on(pulse.warnings, report_->warnings);
    pass_on(pulse.notes, report_->notes);
    samples_loaded_ += pulse.samples.size();
    if (samples_loaded_ > max_numbers) {
      file.fail("The pulse files hold " + std::to_string(samples_loaded_) +
                " samples, and the limit is " + std::to_string(max_numbers) + ". Thin them.");
    }
    source.pulse.first_sample = pulse.first_time;
    source.pulse.sample_interval = pulse.interval;
    source.samples = std::move(pulse.samples);
  }

  Run run_;
  const ReadOptions* options_;
  Report* report_;
  std::size_t samples_loaded_ = 0;
  bool amplitude_given_ = false;  ///< of the source that is being read
};

}  // namespace

std::vector<Source> read_sources(const Value& tables, const Run& run, const ReadOptions& options,
                                 Report& report) {
  SourceReader reader(run, options, report);
  const std::vector<Value> list = tables.list();
  std::vector<Source> sources;
  sources.reserve(list.size());
  for (const Value& table : list) {
    sources.push_back(reader.read(table.known_as(source_key(sources.size(), list.size()))));
  }
  return sources;
}

}  // namespace sheetwave::scene::detail
