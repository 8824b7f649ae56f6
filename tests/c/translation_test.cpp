// Each member of the C structs must reach the core: the same problem in C++ gives the same bits.
#include <array>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <tuple>
#include <vector>

#include "harness.hpp"
#include "sheetwave/sheetwave.hpp"

using namespace sheetwave;
using harness::Block;
using harness::Session;

namespace {

/// Marches both to the end, side by side.
void check_same_march(const Session& c, Solver& solver, std::size_t probes) {
  double peak = 0;
  int differences = 0;
  while (solver.step()) {
    REQUIRE(sheetwave_step(c.solver));
    if (sheetwave_get_time(c.solver) != solver.time()) ++differences;
    for (std::size_t probe = 0; probe < probes; ++probe) {
      const sheetwave_fields found = sheetwave_get_fields(c.solver, probe);
      const Fields wanted = solver.probe(probe);
      if (std::array{found.ex, found.ey, found.ez, found.hx, found.hy, found.hz} !=
          std::array{wanted.ex, wanted.ey, wanted.ez, wanted.hx, wanted.hy, wanted.hz}) {
        ++differences;
      }
      peak = std::max(peak, std::abs(wanted.ez));
    }
  }
  CHECK(solver.status());
  CHECK_FALSE(sheetwave_step(c.solver));
  CHECK(differences == 0);
  CHECK(peak > 0);

  const sheetwave_health health = sheetwave_get_health(c.solver);
  CHECK(health.boundary_error == solver.health().boundary_error);
  CHECK(health.peak_boundary_error == solver.health().peak_boundary_error);
  CHECK(health.steps == solver.health().steps);
  CHECK(health.stable_steps == solver.health().stable_steps);
}

Block start_alike(const Session& c, Solver& solver, const Problem& problem, const Plan& plan) {
  REQUIRE(harness::name(c.status) == "ok");
  CHECK(std::tie(c.plan.bytes, c.plan.steps, c.plan.points, c.plan.filaments) ==
        std::tie(plan.bytes, plan.steps, plan.points, plan.filaments));
  CHECK(std::array{c.plan.expected_error, c.plan.time_step, c.plan.spacing, c.plan.standoff} ==
        std::array{plan.expected_error, plan.time_step, plan.spacing, plan.standoff});
  Block block(plan.bytes);
  REQUIRE(solver.start(problem, plan, {block.data(), block.size()}));
  return block;
}

constexpr std::array table_y{-5e-6, 0.0, 5e-6};
constexpr std::array table_value{0.5, 1.0, 0.8};
constexpr std::array trace{0.0, 0.01, 0.08, 0.32, 0.75, 1.0, 0.75, 0.32, 0.08, 0.01, 0.0};

std::array<sheetwave_term, 7> every_model_in_c() {
  static const sheetwave_profile table{
      .y = table_y.data(), .value = table_value.data(), .count = 3};
  return {{{.model = SHEETWAVE_GRAPHENE, .as = {.graphene = {6e-20, 0.5e-12, 77, 2, 1.1e6}}},
           {.model = SHEETWAVE_BLACK_PHOSPHORUS,
            .as = {.black_phosphorus = {2e17, 1e-21, SHEETWAVE_AXIS_Z, 0.15, 0.8}}},
           {.model = SHEETWAVE_LORENTZ,
            .as = {.lorentz = {{SHEETWAVE_MAGNETIC_Y, SHEETWAVE_MAGNETIC_Y},
                               3e10,
                               {5e12, 0.1, 20e-6, 1e12, 0.3},
                               4e12}}},
           {.model = SHEETWAVE_DRUDE,
            .as = {.drude = {{SHEETWAVE_ELECTRIC_Y, SHEETWAVE_ELECTRIC_Z}, 1e9, 2e12}}},
           {.model = SHEETWAVE_RESISTIVE, .as = {.resistive = {900}}, .scale = &table},
           {.model = SHEETWAVE_CONSTANT,
            .as = {.constant = {{SHEETWAVE_MAGNETIC_Z, SHEETWAVE_MAGNETIC_Z}, 1e-6}}},
           {.model = SHEETWAVE_POLE,
            .as = {.pole = {-4e12, 3e13, {{2e12}, {0, 1e12}}, {{0, 3e11}, {-2e11}}}}}}};
}

std::array<Term, 7> every_model() {
  Pole pole{.pole = {-4e12, 3e13}};
  pole.residue[0] = {{2e12, {0, 3e11}}};
  pole.residue[1] = {{{0, -2e11}, 1e12}};
  return {
      {{Graphene{6e-20, 0.5e-12, 77, 2, 1.1e6}},
       {BlackPhosphorus{2e17, 1e-21, Axis::z, 0.15, 0.8}},
       {Lorentz{
           {Channel::magnetic_y, Channel::magnetic_y}, 3e10, {5e12, 0.1, 20e-6, 1e12, 0.3}, 4e12}},
       {Drude{{Channel::electric_y, Channel::electric_z}, 1e9, 2e12}},
       {Resistive{900}, {.y = table_y, .value = table_value}},
       {Constant{{Channel::magnetic_z, Channel::magnetic_z}, 1e-6}},
       {pole}}};
}

const std::array<sheetwave_source, 3> c_sources{
    {{.amplitude = 1e-8, .position = {-9e-6, 1e-6}, .delay = 10e-15, .pulse = {.width = 30e-15}},
     {.kind = SHEETWAVE_PLANE,
      .polarization = SHEETWAVE_TE,
      .amplitude = 0.002,
      .angle = 0.2,
      .pulse = {.shape = SHEETWAVE_SAMPLED,
                .samples = trace.data(),
                .sample_count = trace.size(),
                .first_sample = -100e-15,
                .sample_interval = 20e-15}},
     {.kind = SHEETWAVE_BEAM,
      .amplitude = 0.7,
      .angle = -0.1,
      .waist = 15e-6,
      .offset = 2e-6,
      .pulse = {.shape = SHEETWAVE_GAUSSIAN, .width = 50e-15, .carrier = 4e12}}}};

constexpr std::array<Source, 3> sources{
    {{.amplitude = 1e-8, .position = {-9e-6, 1e-6}, .delay = 10e-15, .pulse = {.width = 30e-15}},
     {.kind = SourceKind::plane,
      .polarization = Polarization::te,
      .amplitude = 0.002,
      .angle = 0.2,
      .pulse = {.shape = Shape::sampled,
                .samples = trace,
                .first_sample = -100e-15,
                .sample_interval = 20e-15}},
     {.kind = SourceKind::beam,
      .amplitude = 0.7,
      .angle = -0.1,
      .waist = 15e-6,
      .offset = 2e-6,
      .pulse = {.shape = Shape::gaussian, .width = 50e-15, .carrier = 4e12}}}};

}  // namespace

TEST_CASE("a strip of every model under every source, with its energy and its map") {
  const auto c_terms = every_model_in_c();
  const std::array<sheetwave_probe, 3> c_probes{
      {{{-3e-6, 1e-6}, SHEETWAVE_SCATTERED, SHEETWAVE_EX | SHEETWAVE_EZ | SHEETWAVE_HY},
       {{4e-6, -2e-6}, SHEETWAVE_INCIDENT, SHEETWAVE_EY | SHEETWAVE_HX | SHEETWAVE_HZ},
       {{5e-6, 0}}}};
  const Session c({.sheet = {c_terms.data(), c_terms.size(), 20e-6, 0, 0, true},
                   .sources = c_sources.data(),
                   .source_count = c_sources.size(),
                   .probes = c_probes.data(),
                   .probe_count = c_probes.size(),
                   .run = {-100e-15, 60e-15, 4e-15},
                   .view = {{-6e-6, -4e-6}, {7e-6, 5e-6}},
                   .energy = true},
                  {.tolerance = 1e-2, .time_step = 2e-15, .points = 10});

  using enum Component;
  const auto terms = every_model();
  const std::array<Probe, 3> probes{{{{-3e-6, 1e-6}, Field::scattered, bit(ex) | bit(ez) | bit(hy)},
                                     {{4e-6, -2e-6}, Field::incident, bit(ey) | bit(hx) | bit(hz)},
                                     {{5e-6, 0}}}};
  const Problem problem{.sheet = {.terms = terms, .width = 20e-6, .gain = true},
                        .sources = sources,
                        .probes = probes,
                        .run = {-100e-15, 60e-15, 4e-15},
                        .view = {{-6e-6, -4e-6}, {7e-6, 5e-6}},
                        .energy = true};
  const Plan planned = plan(problem, {.tolerance = 1e-2, .time_step = 2e-15, .points = 10});
  Solver solver;
  const Block block = start_alike(c, solver, problem, planned);

  const Block c_canvas(sheetwave_map_bytes(c.solver, 4, 3));
  const Block canvas(FieldMap::bytes(problem, planned, {4, 3}));
  FieldMap map;
  REQUIRE(sheetwave_attach_map(c.solver, 4, 3, c_canvas.data(), c_canvas.size()).code == 0);
  REQUIRE(map.attach(solver, {4, 3}, {canvas.data(), canvas.size()}));

  check_same_march(c, solver, probes.size());

  const sheetwave_energy found = sheetwave_get_energy(c.solver);
  const Energy wanted = solver.energy();
  CHECK(wanted.taken > 0);
  CHECK(std::array{found.taken, found.supplied, found.radiated_back, found.radiated_forward,
                   found.absorbed} == std::array{wanted.taken, wanted.supplied,
                                                 wanted.radiated_back, wanted.radiated_forward,
                                                 wanted.absorbed});

  std::array<std::array<float, 12>, 2> c_frame{};
  std::array<std::array<float, 12>, 2> frame{};
  REQUIRE(
      sheetwave_draw_map(c.solver, SHEETWAVE_SCATTERED, c_frame[0].data(), c_frame[1].data(), 12)
          .code == 0);
  REQUIRE(map.draw(Field::scattered, frame[0], frame[1]));
  CHECK(frame[0][0] != 0);
  CHECK(c_frame == frame);
}

TEST_CASE("a continuous plane wave on a substrate, in float, with the defaults of a model") {
  harness::Case given;
  given.term = {.model = SHEETWAVE_BLACK_PHOSPHORUS, .as = {.black_phosphorus = {1e17, 1e-21}}};
  given.source = {.kind = SHEETWAVE_PLANE,
                  .amplitude = 2,
                  .angle = 0.3,
                  .pulse = {SHEETWAVE_CONTINUOUS, 40e-15, 5e12}};
  given.problem.sheet.index_before = 1.2;
  given.problem.sheet.index_after = 3.1;
  const Session c(given.problem, {}, sheetwave_plan_smooth_float);

  const Term term{BlackPhosphorus{1e17, 1e-21}};
  const Source source{.kind = SourceKind::plane,
                      .amplitude = 2,
                      .angle = 0.3,
                      .pulse = {Shape::continuous, 40e-15, 5e12}};
  const Probe probe{{2e-6, 0}};
  const Problem problem{.sheet = {.terms = {&term, 1}, .index_before = 1.2, .index_after = 3.1},
                        .sources = {&source, 1},
                        .probes = {&probe, 1},
                        .run = {-150e-15, 150e-15, 3e-15}};
  Solver solver;
  const Block block = start_alike(c, solver, problem, plan<float>(problem));
  check_same_march(c, solver, 1);
}

TEST_CASE("layers, a grating, and the terms that vary in time or with the wavenumber") {
  // No problem may have both.
  const bool switched = GENERATE(false, true);
  const double speed = switched ? 0 : 9e5;
  static constexpr std::array times{-30e-15, 0.0, 30e-15};
  const sheetwave_profile ramp{.value = table_value.data(), .count = 3, .t = times.data()};
  const sheetwave_term c_film{.model = SHEETWAVE_RESISTIVE,
                              .as = {.resistive = {200}},
                              .scale = switched ? &ramp : nullptr};
  const std::array<sheetwave_term, 2> c_terms{
      {{.model = SHEETWAVE_GRAPHENE,
        .as = {.graphene = {1e-20, 1e-13, 300, 0, 0, !switched, speed}}},
       {.model = SHEETWAVE_LORENTZ,
        .as = {.lorentz = {
                   {SHEETWAVE_ELECTRIC_Z, SHEETWAVE_ELECTRIC_Z}, 1e10, {6e12}, 1e13, 5 * speed}}}}};
  const std::array<sheetwave_sheet, 2> c_sheets{
      {{.terms = &c_film, .term_count = 1, .width = 2e-6, .center = 1e-6, .period = 5e-6},
       {.terms = c_terms.data(), .term_count = 2, .x = 3e-6}}};
  const sheetwave_oscillator c_phonon{4e12, 8e12, 1e13};
  const std::array<sheetwave_layer, 2> c_layers{
      {{.to = 3e-6, .conductivity = 50, .terms = &c_phonon, .term_count = 1},
       {.from = 3e-6, .to = INFINITY, .permittivity = 4, .loss_tangent = 0.02, .frequency = 5e12}}};
  const sheetwave_source c_wave{
      .kind = SHEETWAVE_PLANE, .amplitude = 1, .pulse = {.width = 30e-15}};
  const sheetwave_probe c_probe{.position = {-2e-6, 0}};
  const Session c({.sources = &c_wave,
                   .source_count = 1,
                   .probes = &c_probe,
                   .probe_count = 1,
                   .run = {-150e-15, 60e-15, 3e-15},
                   .energy = true,
                   .sheets = c_sheets.data(),
                   .sheet_count = 2,
                   .layers = c_layers.data(),
                   .layer_count = 2},
                  {.tolerance = 1e-2});

  const Term film{Resistive{200},
                  switched ? Profile{.value = table_value, .t = times} : Profile{1}};
  const std::array<Term, 2> terms{{{Graphene{1e-20, 1e-13, 300, 0, 1e6, !switched, speed}},
                                   {Lorentz{{}, 1e10, {6e12}, 1e13, 5 * speed}}}};
  const std::array<Sheet, 2> sheets{
      {{.terms = {&film, 1}, .width = 2e-6, .center = 1e-6, .period = 5e-6},
       {.terms = terms, .x = 3e-6}}};
  const Oscillator phonon{4e12, 8e12, 1e13};
  const std::array<Layer, 2> layers{
      {{0, 3e-6, 1, 50, {&phonon, 1}}, {3e-6, unbounded, 4, 0, {}, 0.02, 5e12}}};
  const Source wave{.kind = SourceKind::plane, .pulse = {.width = 30e-15}};
  const Probe probe{{-2e-6, 0}};
  const Problem problem{.sources = {&wave, 1},
                        .probes = {&probe, 1},
                        .run = {-150e-15, 60e-15, 3e-15},
                        .energy = true,
                        .sheets = sheets,
                        .layers = layers};
  Solver solver;
  const Block block = start_alike(c, solver, problem, plan(problem, {.tolerance = 1e-2}));
  check_same_march(c, solver, 1);

  const sheetwave_energy energy = sheetwave_get_energy(c.solver);
  CHECK(energy.transmitted > 0);
  CHECK(
      std::array{energy.incident, energy.reflected, energy.transmitted} ==
      std::array{solver.energy().incident, solver.energy().reflected, solver.energy().transmitted});

  std::vector<sheetwave_auxiliary_source> found(
      sheetwave_get_auxiliary_sources(c.solver, nullptr, 0));
  std::vector<AuxiliarySource> wanted(found.size());
  REQUIRE(found.size() > 1);
  REQUIRE(sheetwave_get_auxiliary_sources(c.solver, found.data(), found.size()) ==
          solver.auxiliary_sources(wanted));
  for (std::size_t index = 0; index < found.size(); ++index) {
    const auto [position, jy, jz, ky, kz, length] = found[index];
    const AuxiliarySource& source = wanted[index];
    CHECK(std::array{position.x, position.y, jy, jz, ky, kz, length} ==
          std::array{source.position.x, source.position.y, source.jy, source.jz, source.ky,
                     source.kz, source.length});
  }
}

TEST_CASE("filaments in each precision and formulation") {
  const harness::Case given;
  const Term term{Graphene{.bias = 1}};
  const Source source{.position = {-9e-6, 0}, .pulse = {.width = 30e-15}};
  const Probe probe{{2e-6, 0}};
  const Problem problem{{{&term, 1}}, {&source, 1}, {&probe, 1}, {-150e-15, 150e-15, 3e-15}};
  for (const bool published : {false, true}) {
    const Session c(
        given.problem,
        {.points = 45, .spacing = 1e-6, .filaments = 11, .standoff = 5e-6, .published = published},
        published ? sheetwave_plan_filament : sheetwave_plan_filament_float);
    const Settings settings{
        .points = 45,
        .spacing = 1e-6,
        .filaments = 11,
        .standoff = 5e-6,
        .formulation = published ? Formulation::published : Formulation::scattered};
    Solver solver;
    const Block block = start_alike(c, solver, problem,
                                    plan(problem, settings, Scheme::filament,
                                         published ? Precision::float64 : Precision::float32));
    check_same_march(c, solver, 1);
  }
}
