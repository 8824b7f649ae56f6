#include "translate.hpp"

#include <array>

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
          .y = {profile.y, profile.count},
          .value = {profile.value, profile.count}};
}

Graphene translate(const sheetwave_graphene& model) {
  return {.fermi_energy = model.fermi_energy,
          .scattering_time = model.scattering_time,
          .temperature = model.temperature,
          .bias = model.bias,
          .fermi_velocity = or_default(model.fermi_velocity, Graphene{}.fermi_velocity)};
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
          .damping = model.damping};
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
  return missing(profile.y, profile.count) || missing(profile.value, profile.count);
}

Status null_pointer(const char* key, Subject subject = Subject::none, std::size_t index = 0) {
  return {.code = Code::null_pointer, .subject = subject, .index = index, .key = key};
}

}  // namespace

Status representable(const sheetwave_problem& problem) {
  if (missing(problem.sheet.terms, problem.sheet.term_count)) return null_pointer("terms");
  if (missing(problem.sources, problem.source_count)) return null_pointer("sources");
  if (missing(problem.probes, problem.probe_count)) return null_pointer("probes");
  for (std::size_t index = 0; index < problem.sheet.term_count; ++index) {
    const sheetwave_term& term = problem.sheet.terms[index];
    if (term.model < SHEETWAVE_GRAPHENE || term.model > SHEETWAVE_POLE) {
      return {
          .code = Code::unknown_choice, .subject = Subject::term, .index = index, .key = "model"};
    }
    if (term.scale && lacks_table(*term.scale)) return null_pointer("scale", Subject::term, index);
    if (term.model == SHEETWAVE_LORENTZ && lacks_table(term.as.lorentz.resonance)) {
      return null_pointer("resonance", Subject::term, index);
    }
  }
  for (std::size_t index = 0; index < problem.source_count; ++index) {
    const sheetwave_pulse& pulse = problem.sources[index].pulse;
    if (missing(pulse.samples, pulse.sample_count)) {
      return null_pointer("samples", Subject::pulse, index);
    }
  }
  return {};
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

Problem translate(const sheetwave_problem& problem, std::span<const Term> terms,
                  std::span<const Source> sources, std::span<const Probe> probes) {
  return {.sheet = {.terms = terms,
                    .width = or_default(problem.sheet.width, unbounded),
                    .index_before = or_default(problem.sheet.index_before, 1.0),
                    .index_after = or_default(problem.sheet.index_after, 1.0),
                    .gain = problem.sheet.gain},
          .sources = sources,
          .probes = probes,
          .run = {.start = problem.run.start,
                  .end = problem.run.end,
                  .sample_interval = problem.run.sample_interval},
          .view = {.low = translate(problem.view.low), .high = translate(problem.view.high)},
          .energy = problem.energy};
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
          .figure = status.figure};
}

}  // namespace sheetwave::c
