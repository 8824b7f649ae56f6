// The core's check(), by itself.
#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <functional>
#include <numbers>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "sheetwave/problem.hpp"

namespace sheetwave {
namespace {

using Complex = std::complex<double>;

constexpr Coupling ee{Channel::electric_y, Channel::electric_y};
constexpr Coupling em{Channel::electric_y, Channel::magnetic_z};
constexpr Coupling me{Channel::magnetic_z, Channel::electric_y};
constexpr Coupling mm{Channel::magnetic_z, Channel::magnetic_z};
constexpr Source plane{.kind = SourceKind::plane, .pulse = {.width = 3e-14}};
constexpr Source beam{.kind = SourceKind::beam, .waist = 1e-5, .pulse = {.width = 3e-14}};

struct Case {
  std::vector<Term> terms{{Graphene{}}};
  std::vector<Source> sources{{.position = {-9e-6, 0}, .pulse = {.width = 3e-14}}};
  std::vector<Probe> probes{{.position = {-1e-6, 0}}};
  Problem problem{.run = {0, 1e-12, 1e-15}};

  Status status() {
    problem.sheet.terms = terms;
    problem.sources = sources;
    problem.probes = probes;
    return check(problem);
  }
};

/// "ok", or the code and the key.
std::string verdict(const std::function<void(Case&)>& edit) {
  Case edited;
  edit(edited);
  const Status status = edited.status();
  return status ? status.name() : status.name() + std::string(" ") + status.key;
}

Status passivity(std::vector<Term> terms) { return Case{.terms = std::move(terms)}.status(); }

Term lorentz(Coupling coupling, double plasma, double damping, double scale = 1) {
  return {Lorentz{coupling, plasma, {.mean = 2e14}, damping}, {.mean = scale}};
}

TEST_CASE("Every code has its own name and a sentence") {
  std::set<std::string> names;
  for (int code = 0; code <= static_cast<int>(Code::runaway_gain); ++code) {
    const Status status{static_cast<Code>(code)};
    CHECK(names.insert(status.name()).second);
    CHECK(std::string(status.message()).ends_with('.'));
  }
}

TEST_CASE("The last sample has a millionth of an interval as slack") {
  CHECK(sample_count({0, 0, 1}) == 1);
  CHECK(sample_count({-1, 9 - 0.5e-6, 1}) == 11);
  CHECK(sample_count({-1, 9 - 2e-6, 1}) == 10);
  CHECK(sample_count({0, 1e10, 1}) == 10'000'000'001);
  CHECK(sample_count({0, unbounded, 1}) == std::numeric_limits<std::int64_t>::max());
}

TEST_CASE("A malformed value is refused by its key") {
  static constexpr std::array<double, 2> table{0, NAN};
  CHECK(verdict([](Case& c) { c.terms = {}, c.probes = {}, c.problem.run.end = unbounded; }) ==
        "ok");
  CHECK(verdict([](Case& c) { c.sources = {}; }) == "no_source source");
  CHECK(verdict([](Case& c) { c.terms.resize(257); }) == "too_many term");
  CHECK(verdict([](Case& c) { c.problem.sheet.width = 0; }) == "not_positive width");
  CHECK(verdict([](Case& c) { c.problem.run.end = -unbounded; }) == "not_finite end");
  CHECK(verdict([](Case& c) { c.problem.view.low.y = 1; }) == "end_before_start y");
  CHECK(verdict([](Case& c) { c.sources[0].delay = NAN; }) == "not_finite delay");
  CHECK(verdict([](Case& c) { c.sources[0].angle = 2; }) == "out_of_range angle");
  CHECK(verdict([](Case& c) { c.probes[0].components = 64; }) == "unknown_choice components");
  CHECK(verdict([](Case& c) { c.probes[0].position.x = 0; }) == "on_the_sheet position");
  CHECK(verdict([](Case& c) { c.terms[0].scale.y = table; }) == "bad_table scale.value");
  CHECK(verdict([](Case& c) { c.terms[0].scale = {.y = table, .value = table}; }) ==
        "not_finite scale.y");
  CHECK(verdict([](Case& c) { c.terms = {{Drude{em}}}; }) == "mixed_drude_component component");
  CHECK(verdict([](Case& c) { c.terms = {{Resistive{NAN}}}; }) == "not_finite resistance");
  CHECK(verdict([](Case& c) { c.terms = {{Lorentz{ee, 1, {1e14, 1.5, 1}}}}; }) ==
        "negative resonance");
}

TEST_CASE("What no scheme can solve is refused by name") {
  const auto lit_by = [](std::vector<Source> sources, const std::function<void(Case&)>& edit) {
    return verdict([&](Case& c) { c.sources = sources, edit(c); });
  };
  static constexpr std::array places{0.0, 1e-5};
  static constexpr std::array values{1.0, 2.0};
  const auto graded = [](Case& c) { c.terms[0].scale = {.y = places, .value = values}; };
  const auto switched = [](Case& c) { c.terms[0].scale = {.value = values, .t = places}; };
  const auto modulated = [](Case& c) {
    c.terms[0].scale = {.mean = 1, .depth = 0.5, .frequency = 1e12};
  };
  const auto from_glass = [](Case& c) { c.problem.sheet.index_before = 1.5; };
  const auto balanced = [](Case& c) { c.problem.energy = true; };
  const auto at = [](double angle) {
    return Source{.kind = plane.kind, .angle = angle, .pulse = plane.pulse};
  };
  Source stream = beam;
  stream.pulse.shape = Shape::streamed;

  CHECK(lit_by({plane}, graded) == "plane_wave_on_varying_sheet kind");
  CHECK(lit_by({plane}, [&](Case& c) { graded(c), c.problem.sheet.width = 1e-4; }) == "ok");
  CHECK(lit_by({plane}, [&](Case& c) { graded(c), c.problem.sheet.period = 2e-5; }) == "ok");
  CHECK(lit_by({at(0.1)}, modulated) == "ok");
  CHECK(lit_by({plane}, switched) == "ok");
  CHECK(lit_by({at(0.1)}, switched) == "plane_wave_on_varying_sheet kind");
  CHECK(lit_by({beam}, from_glass) == "ok");
  CHECK(lit_by({at(0.729)}, from_glass) == "ok");
  CHECK(lit_by({at(-0.730)}, from_glass) == "past_critical_angle angle");
  CHECK(lit_by({at(0.1), at(0.1)}, balanced) == "ok");
  CHECK(lit_by({plane, at(0.1)}, balanced) == "mixed_energy_balance angle");
  CHECK(lit_by({beam, plane}, balanced) == "mixed_energy_balance kind");
  CHECK(lit_by({stream, stream}, balanced) == "several_streams shape");
  CHECK(lit_by({stream}, balanced) == "needs_whole_pulse field");
  CHECK(lit_by({stream}, [](Case& c) { c.probes[0].field = Field::scattered; }) == "ok");
  CHECK(lit_by({beam}, [](Case& c) { c.problem.run.end = unbounded; }) ==
        "needs_whole_pulse field");
}

TEST_CASE("Cross-couplings are passive up to the geometric mean of the direct ones") {
  for (const double damping : {0.0, 7e12, 1e16}) {
    const auto sheet = [&](double cross) {
      return passivity({lorentz(ee, 2e11, damping), lorentz(mm, 3e11, damping),
                        lorentz(em, cross, damping), lorentz(me, cross, damping)});
    };
    CAPTURE(damping);
    CHECK(sheet(2.44949e11));  // √6, rounded up
    CHECK(sheet(2.451e11).code == Code::not_passive);
    CHECK(sheet(2.451e11).index >= 2);
    CHECK(!passivity(
        {lorentz(ee, 2e11, damping), lorentz(mm, 3e11, damping), lorentz(em, 1e11, damping)}));
  }
  CHECK(passivity(
      {{Constant{ee, 1e-6}}, {Constant{mm, 4e-6}}, {Constant{em, 2e-6}}, {Constant{me, 2e-6}}}));
  CHECK(passivity({{Constant{ee, 1e-6}}, {Constant{ee, -2e-6}}}).figure == unbounded);
}

TEST_CASE("Gain is found in a resonance of any sharpness, with its term and frequency") {
  for (const double damping : {1e6, 1e9, 1e13}) {
    // At resonance the term's admittance is scale · plasma² / (c · damping), and the film's is 2.
    const double plasma = std::sqrt(speed_of_light * damping);
    CHECK(passivity({{Resistive{}}, lorentz(ee, plasma, damping, -1.99)}));
    const Status status = passivity({{Resistive{}}, lorentz(ee, plasma, damping, -2.01)});
    CHECK(status.code == Code::not_passive);
    CHECK(status.index == 1);
    CHECK(std::abs(status.figure - 2e14) < damping / 100);
  }
  CHECK(!passivity({{Resistive{1}}, lorentz(ee, 1e9, -1e12)}));
  CHECK(!passivity({{Resistive{1}}, {Drude{ee, -1, 0}}}));
  CHECK(verdict([](Case& c) { c.terms = {{Resistive{-1}}}, c.problem.sheet.gain = true; }) == "ok");
}

TEST_CASE("Gain is found in the last of hundreds of sharp resonances") {
  std::vector<Term> terms;
  for (int line = 1; line <= 256; ++line) terms.push_back({Lorentz{ee, 1e9, {line * 1e12}, 1e9}});
  terms.back().scale.mean = -1;
  CHECK(passivity(terms).code == Code::not_passive);
  CHECK(passivity(terms).index == 255);
}

TEST_CASE("Profiles are judged together, where they really are") {
  static constexpr std::array<double, 3> y{-1e-5, 0, 1e-5};
  static constexpr std::array<double, 3> dip{1, 1, -0.01};
  const auto films = [](Profile first, Profile second) {
    return passivity({{Resistive{}, first}, {Resistive{}, second}});
  };
  for (const Profile& wave : {Profile{1, 1.5, 1e-5}, Profile{1, 1.5, unbounded, 1e12}}) {
    Profile opposite = wave;
    opposite.phase = std::numbers::pi;
    CHECK(!films(wave, {.mean = 0.49}));
    CHECK(films(wave, {.mean = 0.51}));
    CHECK(films(wave, opposite));
  }
  CHECK(!films({.y = y, .value = dip}, {}));
  CHECK(verdict([](Case& c) {
          c.terms[0].scale = {.y = y, .value = dip};
          c.problem.sheet.width = 1e-5;
        }) == "ok");
}

TEST_CASE("Random residues typed to six digits are passive if and only if they are semidefinite") {
  std::mt19937_64 random(11);
  std::normal_distribution<double> normal;
  const auto typed = [](double value) {
    const double unit = std::pow(10, std::floor(std::log10(std::abs(value) + 1)) - 5);
    return std::round(value / unit) * unit;
  };
  for (int trial = 0; trial < 100; ++trial) {
    std::array<Complex, 4> mode;
    for (Complex& entry : mode) entry = Complex(normal(random), normal(random)) * 3e6;
    Pole term{.pole = {trial % 2 == 0 ? 0 : -1e11, 4e13}};
    for (std::size_t entry = 0; entry < 16; ++entry) {
      const Complex exact = mode[entry / 4] * std::conj(mode[entry % 4]);
      term.residue[entry / 4][entry % 4] = {typed(exact.real()), typed(exact.imag())};
    }
    CHECK(passivity({{term}}));
    term.residue[trial % 4][trial % 4] -= 1e12;
    CHECK(!passivity({{term}}));
  }
}

}  // namespace
}  // namespace sheetwave
