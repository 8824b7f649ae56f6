#include "translate.hpp"

#include <array>
#include <new>

namespace sheetwave::c {
namespace {

template <class Enum>
constexpr bool same(int number, Enum value) {
  return number == static_cast<int>(value);
}

static_assert(same(SHEETWAVE_NOT_FINITE, Code::not_finite) &&
              same(SHEETWAVE_MEMORY_CAP_TOO_SMALL, Code::memory_cap_too_small) &&
              same(SHEETWAVE_BLOCK_TOO_SMALL, Code::block_too_small) &&
              same(SHEETWAVE_FINISHED, Code::finished) &&
              same(SHEETWAVE_DIVERGED, Code::diverged) &&
              same(SHEETWAVE_RUNAWAY_GAIN, Code::runaway_gain));

template <class Number>
Number or_default(Number given, Number fallback) {
  return given == 0 ? fallback : given;
}

Point translate(sheetwave_point point) { return {.x = point.x, .y = point.y}; }

Coupling translate(sheetwave_coupling coupling) {
  return {.current = choice<Channel>(coupling.current), .field = choice<Channel>(coupling.field)};
}

Profile translate(const sheetwave_profile& profile) {
  return {.mean = profile.mean,
          .depth = profile.depth,
          .period = or_default(profile.period, unbounded),
          .frequency = profile.frequency,
          .phase = profile.phase,
          .y = {profile.y, profile.y ? profile.count : 0},
          .value = {profile.value, profile.count},
          .t = {profile.t, profile.t ? profile.count : 0}};
}

Graphene translate(const sheetwave_graphene& model) {
  return {.fermi_energy = model.fermi_energy,
          .scattering_time = model.scattering_time,
          .temperature = model.temperature,
          .bias = model.bias,
          .fermi_velocity = or_default(model.fermi_velocity, Graphene{}.fermi_velocity),
          .interband = model.interband,
          .nonlocal_speed = model.nonlocal_speed};
}

BlackPhosphorus translate(const sheetwave_black_phosphorus& model) {
  return {.carrier_density = model.carrier_density,
          .relaxation_energy = model.relaxation_energy,
          .armchair = choice<Axis>(model.armchair),
          .armchair_mass = or_default(model.armchair_mass, BlackPhosphorus{}.armchair_mass),
          .zigzag_mass = or_default(model.zigzag_mass, BlackPhosphorus{}.zigzag_mass)};
}

Lorentz translate(const sheetwave_lorentz& model) {
  return {.component = translate(model.component),
          .plasma = model.plasma,
          .resonance = translate(model.resonance),
          .damping = model.damping,
          .nonlocal_speed = model.nonlocal_speed};
}

Drude translate(const sheetwave_drude& model) {
  return {
      .component = translate(model.component), .weight = model.weight, .damping = model.damping};
}

Constant translate(const sheetwave_constant& model) {
  return {.component = translate(model.component), .susceptibility = model.susceptibility};
}

Pole translate(const sheetwave_pole& model) {
  Pole pole{.pole = {model.pole_real, model.pole_imag}};
  for (std::size_t row = 0; row < 4; ++row) {
    for (std::size_t column = 0; column < 4; ++column) {
      pole.residue[row][column] = {model.residue_real[row][column],
                                   model.residue_imag[row][column]};
    }
  }
  return pole;
}

Model model_of(const sheetwave_term& term) {
  switch (term.model) {
    case SHEETWAVE_GRAPHENE: return translate(term.as.graphene);
    case SHEETWAVE_BLACK_PHOSPHORUS: return translate(term.as.black_phosphorus);
    case SHEETWAVE_LORENTZ: return translate(term.as.lorentz);
    case SHEETWAVE_DRUDE: return translate(term.as.drude);
    case SHEETWAVE_RESISTIVE: return Resistive{.resistance = term.as.resistive.resistance};
    case SHEETWAVE_CONSTANT: return translate(term.as.constant);
    default: return translate(term.as.pole);
  }
}

Pulse translate(const sheetwave_pulse& pulse) {
  return {.shape = choice<Shape>(pulse.shape),
          .width = pulse.width,
          .carrier = pulse.carrier,
          .samples = {pulse.samples, pulse.sample_count},
          .first_sample = pulse.first_sample,
          .sample_interval = pulse.sample_interval,
          .bandwidth = pulse.bandwidth};
}

bool missing(const void* array, std::size_t count) { return array == nullptr && count != 0; }

bool lacks_table(const sheetwave_profile& profile) {
  return missing(profile.y ? profile.y : profile.t, profile.count) ||
         missing(profile.value, profile.count);
}

Term translate(const sheetwave_term& term) {
  return {.model = model_of(term), .scale = term.scale ? translate(*term.scale) : Term{}.scale};
}

Source translate(const sheetwave_source& source) {
  return {.kind = choice<SourceKind>(source.kind),
          .polarization = choice<Polarization>(source.polarization),
          .amplitude = source.amplitude,
          .position = translate(source.position),
          .angle = source.angle,
          .waist = source.waist,
          .offset = source.offset,
          .delay = source.delay,
          .pulse = translate(source.pulse)};
}

Probe translate(const sheetwave_probe& probe) {
  return {.position = translate(probe.position),
          .field = choice<Field>(probe.field),
          .components = or_default(probe.components, Probe{}.components)};
}

Oscillator translate(const sheetwave_oscillator& term) {
  return {.plasma = term.plasma, .resonance = term.resonance, .damping = term.damping};
}

/// Builds the translations of arrays, one after another.
class Copier {
 public:
  explicit Copier(std::byte*& cursor) : cursor_(&cursor) {}

  template <class Item>
  auto copy(const Item* items, std::size_t count) {
    using Copy = decltype(copy(*items));
    static_assert(alignof(Copy) <= copy_alignment && sizeof(Copy) % copy_alignment == 0);
    auto* copies = reinterpret_cast<Copy*>(*cursor_);
    *cursor_ += count * sizeof(Copy);
    for (std::size_t index = 0; index < count; ++index)
      new (copies + index) Copy(copy(items[index]));
    return std::span<const Copy>(copies, count);
  }

  template <class Item>
  auto copy(const Item& item) {
    return translate(item);
  }

  Sheet copy(const sheetwave_sheet& sheet);
  Layer copy(const sheetwave_layer& layer);

 private:
  std::byte** cursor_;
};

Sheet Copier::copy(const sheetwave_sheet& sheet) {
  return {.terms = copy(sheet.terms, sheet.term_count),
          .width = or_default(sheet.width, unbounded),
          .index_before = or_default(sheet.index_before, 1.0),
          .index_after = or_default(sheet.index_after, 1.0),
          .gain = sheet.gain,
          .x = sheet.x,
          .center = sheet.center,
          .period = or_default(sheet.period, unbounded)};
}

Layer Copier::copy(const sheetwave_layer& layer) {
  return {.from = layer.from,
          .to = layer.to,
          .permittivity = or_default(layer.permittivity, 1.0),
          .conductivity = layer.conductivity,
          .terms = copy(layer.terms, layer.term_count),
          .loss_tangent = layer.loss_tangent,
          .frequency = layer.frequency};
}

Status null_pointer(const char* key, Subject subject = Subject::none, std::size_t index = 0) {
  return {.code = Code::null_pointer, .subject = subject, .index = index, .key = key};
}

Status representable(const sheetwave_sheet& sheet, std::size_t owner) {
  for (std::size_t index = 0; index < sheet.term_count; ++index) {
    const sheetwave_term& term = sheet.terms[index];
    const auto refuse = [&](Code code, const char* key) {
      return Status{
          .code = code, .subject = Subject::term, .index = index, .key = key, .owner = owner};
    };
    if (term.model < SHEETWAVE_GRAPHENE || term.model > SHEETWAVE_POLE)
      return refuse(Code::unknown_choice, "model");
    if (term.scale && lacks_table(*term.scale)) return refuse(Code::null_pointer, "scale");
    if (term.model == SHEETWAVE_LORENTZ && lacks_table(term.as.lorentz.resonance)) {
      return refuse(Code::null_pointer, "resonance");
    }
  }
  return {};
}

/// `Item` is a sheet or a layer.
template <class Item>
Status has_terms(const Item* items, std::size_t count, Subject subject) {
  for (std::size_t index = 0; index < count; ++index) {
    if (missing(items[index].terms, items[index].term_count))
      return null_pointer("terms", subject, index);
  }
  return {};
}

}  // namespace

Status representable(const sheetwave_problem& problem) {
  if (missing(problem.sheet.terms, problem.sheet.term_count)) return null_pointer("terms");
  if (missing(problem.sources, problem.source_count)) return null_pointer("sources");
  if (missing(problem.probes, problem.probe_count)) return null_pointer("probes");
  if (missing(problem.sheets, problem.sheet_count)) return null_pointer("sheets");
  if (missing(problem.layers, problem.layer_count)) return null_pointer("layers");
  Status status = has_terms(problem.sheets, problem.sheet_count, Subject::sheet);
  if (status) status = has_terms(problem.layers, problem.layer_count, Subject::layer);
  if (status) status = representable(problem.sheet, 0);
  for (std::size_t index = 0; status && index < problem.sheet_count; ++index) {
    status = representable(problem.sheets[index], index);
  }
  for (std::size_t index = 0; status && index < problem.source_count; ++index) {
    const sheetwave_pulse& pulse = problem.sources[index].pulse;
    if (missing(pulse.samples, pulse.sample_count))
      status = null_pointer("samples", Subject::pulse, index);
  }
  return status;
}

Problem translate(const sheetwave_problem& problem, std::byte*& cursor) {
  Copier copier(cursor);
  return {.sheet = copier.copy(problem.sheet),
          .sources = copier.copy(problem.sources, problem.source_count),
          .probes = copier.copy(problem.probes, problem.probe_count),
          .run = {.start = problem.run.start,
                  .end = problem.run.end,
                  .sample_interval = problem.run.sample_interval},
          .view = {.low = translate(problem.view.low), .high = translate(problem.view.high)},
          .energy = problem.energy,
          .sheets = copier.copy(problem.sheets, problem.sheet_count),
          .layers = copier.copy(problem.layers, problem.layer_count)};
}

Settings translate(const sheetwave_settings& settings) {
  return {.tolerance = or_default(settings.tolerance, Settings{}.tolerance),
          .memory = or_default(settings.memory, Settings{}.memory),
          .time_step = settings.time_step,
          .points = settings.points,
          .spacing = settings.spacing,
          .filaments = settings.filaments,
          .standoff = settings.standoff,
          .formulation = settings.published ? Formulation::published : Formulation::scattered};
}

sheetwave_plan translate(const Plan& plan) {
  return {.bytes = plan.bytes,
          .expected_error = plan.expected_error,
          .time_step = plan.time_step,
          .steps = plan.steps,
          .latency = plan.latency,
          .points = plan.points,
          .spacing = plan.spacing,
          .filaments = plan.filaments,
          .standoff = plan.standoff};
}

sheetwave_status translate(const Status& status) {
  static constexpr std::array subjects{"",    "sheet", "term",     "source", "pulse",     "probe",
                                       "run", "view",  "settings", "layer",  "layer_term"};
  static_assert(same(subjects.size() - 1, Subject::layer_term));
  return {.code = static_cast<int>(status.code),
          .name = status.name(),
          .message = status.message(),
          .subject = subjects[static_cast<std::size_t>(status.subject)],
          .index = status.index,
          .key = status.key,
          .figure = status.figure,
          .owner = status.owner};
}

}  // namespace sheetwave::c
