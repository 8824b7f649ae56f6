#include <cmath>
#include <string>
#include <variant>

#include "names.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::scene {
namespace {

using detail::name_in;

std::string string(std::string_view text) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string result = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == '"' || c == '\\') {
      result += {'\\', c};
    } else if (c == '\n') {
      result += "\\n";
    } else if (byte < 0x20 || byte == 0x7F) {
      result += {'\\', 'u', '0', '0', hex[byte / 16], hex[byte % 16]};
    } else {
      result += c;
    }
  }
  return result + '"';
}

std::string quantity(double value, Dimension dimension) {
  if (std::isinf(value)) return string(detail::unbounded_name);
  const std::string text = format_quantity(value, dimension);
  // Some standard libraries refuse a subnormal number when toml++ asks them to read it.
  const bool bare = dimension == Dimension::number && (value == 0 || std::isnormal(value));
  return bare ? text : string(text);
}

std::string number(double value) { return quantity(value, Dimension::number); }

/// On one line if it is short, and otherwise wrapped.
template <class Range, class Spell>
std::string list(const Range& entries, Spell spell) {
  constexpr std::size_t width = 96;
  std::string text;
  std::size_t line_start = 0;
  for (const auto& entry : entries) {
    const std::string word = spell(entry);
    if (!text.empty()) {
      const bool wraps = text.size() - line_start + word.size() >= width;
      if (wraps) line_start = text.size();
      text += wraps ? ",\n  " : ", ";
    }
    text += word;
  }
  return line_start == 0 ? '[' + text + ']' : "[\n  " + text + ",\n]";
}

std::string quantities(const std::vector<double>& values, Dimension dimension) {
  return list(values, [&](double value) { return quantity(value, dimension); });
}

template <class Names, class Enum>
std::string choices(const Names& names, const std::vector<Enum>& values) {
  return list(values, [&](Enum value) { return string(name_in(names, value)); });
}

std::string profile(const Profile& shape, const Table& table, Dimension dimension) {
  if (!table.empty()) {
    const std::string places = table.t.empty() ? "y = " + quantities(table.y, Dimension::length)
                                               : "t = " + quantities(table.t, Dimension::time);
    return "{ " + places + ", value = " + quantities(table.value, dimension) + " }";
  }
  std::string rest;
  if (std::isfinite(shape.period))
    rest += ", period = " + quantity(shape.period, Dimension::length);
  if (shape.frequency != 0)
    rest += ", frequency = " + quantity(shape.frequency, Dimension::frequency);
  if (shape.phase != 0) rest += ", phase = " + quantity(shape.phase, Dimension::angle);
  if (shape.depth == 0 && rest.empty()) return quantity(shape.mean, dimension);
  return "{ mean = " + quantity(shape.mean, dimension) + ", depth = " + number(shape.depth) + rest +
         " }";
}

template <class Part>
std::string matrix(const ChannelMatrix& rows, Part part) {
  std::string text = "[\n";
  for (const auto& row : rows) {
    text +=
        "  " + list(row, [&](std::complex<double> entry) { return number(part(entry)); }) + ",\n";
  }
  return text + ']';
}

class Writer {
 public:
  std::string write(const Scene& scene) && {
    put("version", number(detail::current_version));
    put_text("title", scene.title);
    if (scene.sheets.empty() && scene.layers.empty()) put("sheet", "[]");
    for (const Layer& layer : scene.layers) write(layer);
    for (const Sheet& sheet : scene.sheets) write(sheet, scene.sheets.size() > 1);
    for (const Source& source : scene.sources) {
      open(scene.sources.size() == 1 ? "[source]" : "[[source]]");
      write(source);
    }
    write(scene.run);
    for (const Probe& probe : scene.probes) write(probe);
    write_solver(scene);
    write(scene.view);
    open("[lesson]");
    put_text("text", scene.lesson.text);
    put_text("try", scene.lesson.to_try);
    return std::move(text_);
  }

 private:
  /// The header is written with its first key, so an empty table leaves no trace.
  void open(std::string_view header) { header_ = header; }

  void put(std::string_view key, const std::string& value) {
    if (!header_.empty()) text_.append("\n").append(header_).append("\n");
    header_ = {};
    text_.append(key).append(" = ").append(value).append("\n");
  }

  void put(std::string_view key, double value, Dimension dimension) {
    put(key, quantity(value, dimension));
  }

  void put_unless(double usual, std::string_view key, double value, Dimension dimension) {
    if (value != usual) put(key, value, dimension);
  }

  void put_text(std::string_view key, std::string_view text) {
    if (!text.empty()) put(key, string(text));
  }

  void put_lengths(std::string_view key, double first, double second) {
    put(key, quantities({first, second}, Dimension::length));
  }

  void write(const Graphene& graphene, const Term&) {
    put("fermi_energy", graphene.fermi_energy, Dimension::energy);
    put("scattering_time", graphene.scattering_time, Dimension::time);
    put("temperature", graphene.temperature, Dimension::temperature);
    put_unless(0, "bias", graphene.bias, Dimension::flux_density);
    put_unless(Graphene{}.fermi_velocity, "fermi_velocity", graphene.fermi_velocity,
               Dimension::speed);
    if (graphene.interband) put("interband", "true");
    put_unless(0, "nonlocal_speed", graphene.nonlocal_speed, Dimension::speed);
  }

  void write(const BlackPhosphorus& phosphorus, const Term&) {
    constexpr BlackPhosphorus usual;
    put("carrier_density", phosphorus.carrier_density, Dimension::carrier_density);
    put("relaxation_energy", phosphorus.relaxation_energy, Dimension::energy);
    put_text("armchair", name_in(detail::axis_names, phosphorus.armchair));
    put_unless(usual.armchair_mass, "armchair_mass", phosphorus.armchair_mass, Dimension::number);
    put_unless(usual.zigzag_mass, "zigzag_mass", phosphorus.zigzag_mass, Dimension::number);
  }

  void write(const Lorentz& lorentz, const Term& term) {
    put_text("component", name_of(lorentz.component));
    put("plasma", lorentz.plasma, Dimension::plasma);
    put("resonance", profile(lorentz.resonance, term.resonance_table, Dimension::frequency));
    put("damping", lorentz.damping, Dimension::rate);
    put_unless(0, "nonlocal_speed", lorentz.nonlocal_speed, Dimension::speed);
  }

  void write(const Drude& drude, const Term&) {
    put_text("component", name_of(drude.component));
    put("weight", drude.weight, detail::weight_dimension(drude.component));
    put("damping", drude.damping, Dimension::rate);
  }

  void write(const Resistive& film, const Term&) {
    put("resistance", film.resistance, Dimension::resistance);
  }

  void write(const Constant& constant, const Term&) {
    put_text("component", name_of(constant.component));
    put("susceptibility", constant.susceptibility, Dimension::length);
  }

  void write(const Pole& pole, const Term&) {
    put("pole", quantities({pole.pole.real(), pole.pole.imag()}, Dimension::number));
    put("residue_real", matrix(pole.residue, [](auto entry) { return entry.real(); }));
    put("residue_imag", matrix(pole.residue, [](auto entry) { return entry.imag(); }));
  }

  void write(const Layer& layer) {
    open("[[layer]]");
    put_lengths("x", layer.from, layer.to);
    // Whichever is shorter is what its author typed.
    const double index = std::sqrt(layer.permittivity);
    if (index * index == layer.permittivity &&
        number(index).size() < number(layer.permittivity).size()) {
      put("index", index, Dimension::number);
    } else {
      put_unless(1, "permittivity", layer.permittivity, Dimension::number);
    }
    put_unless(0, "conductivity", layer.conductivity, Dimension::conductivity);
    if (layer.frequency != 0) {
      put("loss_tangent", layer.loss_tangent, Dimension::number);
      put("frequency", layer.frequency, Dimension::frequency);
    }
    for (const Oscillator& term : layer.oscillators) {
      open("[[layer.term]]");
      put_text("model", detail::layer_model_names[term.resonance == 0 ? 0 : 1]);
      put("plasma", term.plasma, Dimension::frequency);
      put_unless(0, "resonance", term.resonance, Dimension::frequency);
      put("damping", term.damping, Dimension::rate);
    }
  }

  void write(const Sheet& sheet, bool one_of_several) {
    open(one_of_several ? "[[sheet]]" : "[sheet]");
    if (one_of_several || sheet.x != 0) put("x", sheet.x, Dimension::length);
    if (sheet.terms.empty() || sheet.width != unbounded)
      put("width", sheet.width, Dimension::length);
    put_unless(0, "center", sheet.center, Dimension::length);
    put_unless(unbounded, "period", sheet.period, Dimension::length);
    put_unless(1, "index_before", sheet.index_before, Dimension::number);
    put_unless(1, "index_after", sheet.index_after, Dimension::number);
    if (sheet.gain) put("gain", "true");
    for (const Term& term : sheet.terms) {
      open("[[sheet.term]]");
      put_text("model", name_of(term.model));
      std::visit([this, &term](const auto& model) { write(model, term); }, term.model);
      const std::string scale = profile(term.scale, term.scale_table, Dimension::number);
      if (scale != "1") put("scale", scale);
      if (term.band != Band{})
        put("band", quantities({term.band.low, term.band.high}, Dimension::frequency));
    }
  }

  void write(const Source& source) {
    put_text("kind", name_in(detail::kind_names, source.kind));
    put_text("polarization", name_in(detail::polarization_names, source.polarization));
    put_unless(1, "amplitude", source.amplitude, detail::amplitude_dimension(source));
    if (source.kind == SourceKind::line) {
      put_lengths("position", source.position.x, source.position.y);
    } else {
      put_unless(0, "angle", source.angle, Dimension::angle);
    }
    if (source.kind == SourceKind::beam) {
      put("waist", source.waist, Dimension::length);
      put_unless(0, "offset", source.offset, Dimension::length);
    }
    put_unless(0, "delay", source.delay, Dimension::time);
    write(source.pulse, source.samples);
  }

  void write(const Pulse& pulse, const std::vector<double>& samples) {
    open("[source.pulse]");
    put_text("shape", name_in(detail::shape_names, pulse.shape));
    if (pulse.shape == Shape::sampled) {
      put("first_sample", pulse.first_sample, Dimension::time);
      put("sample_interval", pulse.sample_interval, Dimension::time);
      put("samples", quantities(samples, Dimension::number));
      return;
    }
    put("width", pulse.width, Dimension::time);
    if (pulse.shape != Shape::differentiated_gaussian) {
      put("carrier", pulse.carrier, Dimension::frequency);
    }
  }

  void write(const Run& run) {
    open("[run]");
    put("start", run.start, Dimension::time);
    put("end", run.end, Dimension::time);
    put("sample_interval", run.sample_interval, Dimension::time);
  }

  void write(const Probe& probe) {
    open("[[probe]]");
    put("name", string(probe.name));
    put_lengths("position", probe.position.x, probe.position.y);
    put_text("field", name_of(probe.field));
    put("components", choices(detail::component_names, probe.components));
  }

  void write_solver(const Scene& scene) {
    constexpr Settings usual;
    const Settings& settings = scene.settings;
    open("[solver]");
    if (scene.scheme != Scheme::smooth) put_text("scheme", name_of(scene.scheme));
    if (scene.precision != Precision::float64) put_text("precision", name_of(scene.precision));
    put_unless(usual.tolerance, "tolerance", settings.tolerance, Dimension::number);
    put_unless(usual.memory, "memory", static_cast<double>(settings.memory), Dimension::bytes);
    put_unless(0, "time_step", settings.time_step, Dimension::time);
    put_unless(0, "points", settings.points, Dimension::number);
    put_unless(0, "spacing", settings.spacing, Dimension::length);
    put_unless(0, "filaments", settings.filaments, Dimension::number);
    put_unless(0, "standoff", settings.standoff, Dimension::length);
    if (settings.formulation != usual.formulation) {
      put_text("formulation", name_in(detail::formulation_names, settings.formulation));
    }
  }

  void write(const View& view) {
    open("[view]");
    if (view.has_region()) {
      put_lengths("x", view.region.low.x, view.region.high.x);
      put_lengths("y", view.region.low.y, view.region.high.y);
    }
    if (view.field != Field::total) put_text("field", name_of(view.field));
    if (!view.components.empty()) {
      put("components", choices(detail::component_names, view.components));
    }
    if (!view.plots.empty()) put("plots", choices(detail::plot_names, view.plots));
    put_unless(0, "frequency", view.frequency, Dimension::frequency);
  }

  std::string text_{};
  std::string_view header_{};
};

}  // namespace

std::string write(const Scene& scene) { return Writer().write(scene); }

}  // namespace sheetwave::scene
