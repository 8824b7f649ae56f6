// The input is a list of choices: a built-in scene, how to solve it, and which of its numbers to
// scale by how much. If its first byte is 128 or more, layers and sheets are added. With
// SHEETWAVE_SHOW set, the scene that they make is printed.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <tuple>
#include <vector>

#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"
#include "targets.hpp"

namespace sheetwave::fuzz {
namespace {

using scene::Scene;

/// Gives zeros once the bytes have run out.
class Choices {
 public:
  explicit Choices(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }

  std::size_t below(std::size_t bound) {
    if (rest_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    return byte % bound;
  }

  bool one_in(std::size_t count) { return below(count) == 1; }

 private:
  std::string_view rest_;
};

/// A number to scale, and what stands in for it while it is zero or unbounded.
struct Knob {
  double* value;
  double usual = 1;
};

/// Of the scene as it is built in, in m and s.
struct Scales {
  double length;
  double time;
};

void add_knobs(std::vector<Knob>& knobs, Profile& profile, Scales usual) {
  knobs.insert(knobs.end(), {{&profile.mean},
                             {&profile.depth, 0.5},
                             {&profile.period, usual.length},
                             {&profile.frequency, 0.1 / usual.time}});
}

void add_knobs(std::vector<Knob>& knobs, scene::Term& term, Scales usual) {
  add_knobs(knobs, term.scale, usual);
  if (auto* graphene = std::get_if<Graphene>(&term.model)) {
    knobs.insert(knobs.end(), {{&graphene->fermi_energy, electron_volt},
                               {&graphene->scattering_time, usual.time},
                               {&graphene->temperature},
                               {&graphene->bias}});
  } else if (auto* lorentz = std::get_if<Lorentz>(&term.model)) {
    knobs.insert(knobs.end(), {{&lorentz->plasma}, {&lorentz->damping, 1 / usual.time}});
    add_knobs(knobs, lorentz->resonance, usual);
  } else if (auto* constant = std::get_if<Constant>(&term.model)) {
    knobs.push_back({&constant->susceptibility, usual.length});
  } else if (auto* pole = std::get_if<Pole>(&term.model)) {
    auto& [decay, turn] = reinterpret_cast<double(&)[2]>(pole->pole);  // NOLINT(*-c-arrays)
    knobs.insert(knobs.end(), {{&decay, -1 / usual.time}, {&turn, 1 / usual.time}});
  }
}

std::vector<Knob> knobs_of(Scene& scene, Scales usual) {
  const auto [length, time] = usual;
  scene::Source& source = scene.sources.front();
  Point& probe = scene.probes.front().position;
  Settings& settings = scene.settings;
  std::vector<Knob> knobs{{&scene.run.start, time},
                          {&scene.run.end, time},
                          {&scene.run.sample_interval},
                          {&scene.sheets[0].width, length},
                          {&scene.sheets[0].index_before},
                          {&scene.sheets[0].index_after},
                          {&source.amplitude},
                          {&source.position.x},
                          {&source.position.y, length},
                          {&source.angle, 0.15},
                          {&source.waist},
                          {&source.offset, length},
                          {&source.delay, time},
                          {&source.pulse.width},
                          {&source.pulse.carrier, 1 / time},
                          {&source.pulse.sample_interval},
                          {&probe.x},
                          {&probe.y, length},
                          {&settings.tolerance},
                          {&settings.time_step, time / 30},
                          {&settings.spacing, length / 10},
                          {&settings.standoff, length / 10}};
  for (scene::Term& term : scene.sheets[0].terms) add_knobs(knobs, term, usual);
  return knobs;
}

/// Of all that add_stack() adds.
void add_stack_knobs(std::vector<Knob>& knobs, Scene& scene, Scales usual) {
  const auto [length, time] = usual;
  for (scene::Layer& layer : scene.layers) {
    knobs.insert(knobs.end(), {{&layer.from, length},
                               {&layer.to, length},
                               {&layer.permittivity},
                               {&layer.conductivity, 1 / (vacuum_impedance * length)},
                               {&layer.loss_tangent, 0.02},
                               {&layer.frequency, 0.1 / time}});
    for (Oscillator& term : layer.oscillators) {
      knobs.insert(knobs.end(),
                   {{&term.plasma}, {&term.resonance, 0.1 / time}, {&term.damping, 1 / time}});
    }
  }
  for (scene::Sheet& sheet : scene.sheets) {
    knobs.insert(knobs.end(), {{&sheet.x, length},
                               {&sheet.width, length},
                               {&sheet.center, length},
                               {&sheet.period, length}});
    for (scene::Term& term : sheet.terms) {
      if (auto* film = std::get_if<Resistive>(&term.model)) knobs.push_back({&film->resistance});
      if (auto* graphene = std::get_if<Graphene>(&term.model))
        knobs.push_back({&graphene->nonlocal_speed, 1e6});
      if (auto* lorentz = std::get_if<Lorentz>(&term.model))
        knobs.push_back({&lorentz->nonlocal_speed, 1e6});
      if (!term.scale_table.t.empty()) knobs.push_back({&term.scale_table.t.back()});
    }
  }
}

/// Most factors are near one, so that a few extreme values are met in a problem that goes deep.
double factor(Choices& choose) {
  constexpr std::array factors{0.0, -1.0, 0.3, 3.0,  0.1,   10.0, 0.03,  30.0, 1e-3,   1e3,  1e-6,
                               1e6, 1e-9, 1e9, 1e12, 1e-15, 1e15, 1e-24, 1e24, 1e-300, 1e300};
  return factors[choose.below(factors.size())];
}

void choose_source(scene::Source& source, Scales usual, Choices& choose) {
  source.kind = static_cast<SourceKind>(choose.below(3));
  source.polarization = static_cast<Polarization>(choose.below(2));
  source.position = {-usual.length, 0};
  source.waist = usual.length;
  source.pulse.shape = static_cast<Shape>(choose.below(4));
  if (source.pulse.shape != Shape::sampled) return;
  source.samples = {0, 0.1, 0.6, 1, 0, -1, -0.6, -0.1, 0};
  source.pulse.sample_interval = usual.time / 2;
}

scene::Layer chosen_layer(double from, Scales usual, Choices& choose) {
  scene::Layer layer{{from, choose.one_in(4) ? unbounded : from + usual.length / 2, 4}};
  switch (choose.below(6)) {
    case 1: layer.conductivity = 1 / (vacuum_impedance * usual.length); break;
    case 2: layer.conductivity = unbounded; break;
    case 3: layer.oscillators = {{1 / usual.time, 0, 0.1 / usual.time}}; break;
    case 4: layer.oscillators = {{0.1 / usual.time, 0.2 / usual.time, 0.1 / usual.time}}; break;
    case 5:
      std::tie(layer.loss_tangent, layer.frequency) = std::pair(0.02, 0.1 / usual.time);
      break;
    default: break;
  }
  return layer;
}

scene::Term chosen_term(Scales usual, Choices& choose) {
  switch (choose.below(5)) {
    case 1: return {{Resistive{0}}};
    case 2: return {{Graphene{.interband = true}}};
    case 3: return {{Graphene{.nonlocal_speed = 1e6}}};
    case 4: return {{Resistive{}}, {.value = {0, 1}, .t = {0, usual.time}}};
    default: return {{Resistive{}}};
  }
}

void add_stack(Scene& scene, Scales usual, Choices& choose) {
  if (choose.one_in(4)) scene.layers.push_back({{-unbounded, 0, 2}});
  double face = 0;
  for (std::size_t count = choose.below(4); count > 0 && face != unbounded; --count) {
    face = scene.layers.emplace_back(chosen_layer(face, usual, choose)).to;
  }
  if (choose.one_in(4)) scene.sheets.front() = {};
  for (std::size_t count = choose.below(3); count > 0; --count) {
    scene::Sheet& sheet = scene.sheets.emplace_back();
    sheet.terms = {chosen_term(usual, choose)};
    sheet.x = static_cast<double>(choose.below(3)) * usual.length / 4;
    if (choose.one_in(2)) sheet.width = usual.length / 2;
    if (choose.one_in(2)) sheet.period = usual.length;
    sheet.center = static_cast<double>(count - 1) * usual.length / 2;
  }
}

Scene chosen_scene(Choices& choose, bool stacked) {
  constexpr std::array names{"graphene",  "lorentz-mismatched", "bianisotropic", "faraday-oblique",
                             "modulated", "phosphorus-y",       "graded",        "strip"};
  const char* const name = names[choose.below(names.size())];
  Scene scene = scene::read(scene::find_built_in(name)->text).scene.value_or(Scene{});
  const double time = scene.sources.at(0).pulse.width;
  const Scales usual{speed_of_light * time, time};
  choose_source(scene.sources.front(), usual, choose);
  scene.scheme = choose.one_in(4) ? Scheme::filament : Scheme::smooth;
  scene.precision = static_cast<Precision>(choose.below(2));
  scene.sheets[0].gain = choose.one_in(4);
  scene.settings.tolerance = 1e-2;
  scene.settings.memory = std::size_t{1} << (28 - 2 * choose.below(9));
  if (choose.one_in(4)) scene.settings.points = 1 << choose.below(22);
  if (choose.one_in(8)) scene.settings.filaments = 1 << choose.below(22);
  if (stacked) add_stack(scene, usual, choose);
  std::vector<Knob> knobs = knobs_of(scene, usual);
  if (stacked) add_stack_knobs(knobs, scene, usual);
  for (int changes = 0; changes < 8 && !choose.empty(); ++changes) {
    const auto [value, stand_in] = knobs[choose.below(knobs.size())];
    *value = (std::isnormal(*value) ? *value : stand_in) * factor(choose);
  }
  return scene;
}

void march_a_little(const Problem& problem, const Plan& plan) {
  constexpr std::size_t small_block = 1U << 19U;
  constexpr std::int64_t few_steps = 5000;
  if (plan.bytes > small_block || plan.steps > few_steps) return;
  // Ending at the end of an allocation, the block has AddressSanitizer's guard behind it.
  constexpr std::align_val_t alignment{block_alignment};
  auto* const block = static_cast<std::byte*>(operator new(plan.bytes, alignment));
  Solver solver;
  const Status status = solver.start(problem, plan, {block, plan.bytes});
  require(static_cast<bool>(status), "a plan starts in its bytes", status.name());
  for (int sample = 0; sample < 8 && solver.step(); ++sample) {
    const Fields fields = solver.probe(0);
    require(std::isfinite(fields.ez + fields.hz), "a sample is finite");
  }
  operator delete(block, alignment);
}

}  // namespace

void planner(std::string_view bytes) {
  Choices choose(bytes);
  const bool energy = choose.one_in(4);
  const Scene scene =
      chosen_scene(choose, !bytes.empty() && static_cast<unsigned char>(bytes[0]) >= 128);
  if (std::getenv("SHEETWAVE_SHOW") != nullptr) {
    std::cerr << "# energy: " << energy << '\n' << write(scene);
  }
  scene::Job job = scene.job();
  job.problem.energy = energy;
  const Plan chosen = plan(job.problem, job.settings, job.scheme, job.precision);
  if (!chosen.status) {
    require(!explain(scene, chosen.status).key.empty(), "a refusal names its key",
            chosen.status.name());
    return;
  }
  require(chosen.bytes <= job.settings.memory, "a plan keeps to the memory cap");
  require(std::isnormal(chosen.time_step) && chosen.time_step > 0 && chosen.points > 0 &&
              std::isfinite(chosen.spacing) && chosen.expected_error >= 0,
          "a plan has a grid and an expected error");
  march_a_little(job.problem, chosen);
}

}  // namespace sheetwave::fuzz
