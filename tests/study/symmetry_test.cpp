// Laws that hold for any sheet, also where there is no exact solution to compare with.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>

#include "study/experiment.hpp"

namespace sheetwave::testing {
namespace {

/// The largest of |first − factor · second| at probe 0, over the peak of the first.
double mismatch(const study::Record& first, Component of_first, const study::Record& second,
                Component of_second, double factor = 1) {
  double largest = 0;
  for (std::size_t sample = 0; sample < first.waveforms.times.size(); ++sample) {
    largest = std::max(largest, std::abs(first.waveforms.probes[0][sample][of_first] -
                                         factor * second.waveforms.probes[0][sample][of_second]));
  }
  return largest / peak(first, 0, of_first);
}

Profile random_grading(Dice& dice) {
  return {.mean = 1,
          .depth = dice.between(0.2, 0.9),
          .period = dice.between(3, 8) * length,
          .phase = dice.between(0, 6)};
}

/// A strip on a given grid, so that two runs share their errors.
Experiment on_a_strip(std::vector<Term> terms) {
  return {.terms = std::move(terms),
          .width = 6 * length,
          .settings = {.time_step = 0.06 * tau, .spacing = 0.2 * length}};
}

TEST_CASE("A transparent sheet scatters nothing") {
  Experiment experiment;
  experiment.terms = GENERATE(std::vector<Term>{}, std::vector<Term>{{Graphene{}, {.mean = 0}}});
  experiment.sources[0].kind = GENERATE(SourceKind::line, SourceKind::plane, SourceKind::beam);
  experiment.sources[0].waist = 2 * length;
  experiment.probes[0].position = experiment.probes[1].position;
  const study::Record record = experiment.march();
  // Probes share transforms, and so their rounding.
  CHECK(peak(record, 0, Component::ez) <= 1e-13 * peak(record, 1, Component::ez));
  CHECK(peak(record, 0, Component::hz) <= 1e-13 * peak(record, 1, Component::ez));
  CHECK(peak(record, 1, Component::ez) > 0.1);
}

TEST_CASE("A source and a probe can change places, unless the sheet is biased") {
  const int seed = GENERATE(range(0, 3));
  const double bias = GENERATE(0, 5);
  CAPTURE(seed, bias);
  Dice dice(seed);
  Experiment there = on_a_strip(
      {{Graphene{.bias = bias}, random_grading(dice)},
       {Lorentz{dice.diagonal(), plasma_of(1), {.mean = hertz}, 0.1 / tau}, random_grading(dice)}});
  // A twisted anisotropy, so that a reciprocal sheet converts the polarisation too.
  Pole twisted{.pole = -0.3 / tau};
  twisted.residue[0] = twisted.residue[1] = {0.3 / tau, 0.3 / tau};
  there.terms.push_back({twisted, random_grading(dice)});
  const Point first{-dice.between(1, 2) * length, dice.between(-2, 2) * length};
  const Point second{dice.one_of({-1.0, 1.0}) * length, dice.between(-2, 2) * length};
  there.sources[0].position = first;
  there.probes = {{.position = second, .field = Field::scattered}};
  Experiment back = there;
  back.sources[0].position = second;
  back.probes[0].position = first;

  const study::Record forward = there.march();
  const double same = mismatch(forward, Component::ez, back.march(), Component::ez);
  back.sources[0].polarization = Polarization::te;
  const double crossed = mismatch(forward, Component::hz, back.march(), Component::ez, -1);
  if (bias == 0) {
    CHECK(same < 1e-5);
    CHECK(crossed < 1e-5);
  } else {
    CHECK(crossed > 1e-2);
  }
}

TEST_CASE("Reversing the bias reverses the cross-polarised field alone") {
  const int seed = GENERATE(range(0, 3));
  Dice dice(seed);
  Graphene graphene{.fermi_energy = dice.between(0.2, 1) * electron_volt,
                    .bias = dice.between(1, 7)};
  Experiment experiment = on_a_strip({{graphene, random_grading(dice)}});
  const study::Record up = experiment.march();
  graphene.bias = -graphene.bias;
  experiment.terms[0].model = graphene;
  const study::Record down = experiment.march();
  CHECK(mismatch(up, Component::ez, down, Component::ez) < 1e-12);
  CHECK(mismatch(up, Component::hz, down, Component::hz, -1) < 1e-12);
}

TEST_CASE("Exchanging electric and magnetic exchanges the polarisations") {
  const int seed = GENERATE(range(0, 3));
  Dice dice(seed);
  Lorentz along_z{ee_zz, plasma_of(dice.spread(0.3, 3)), {.mean = hertz}, 0.2 / tau};
  Lorentz along_y{mm_yy, plasma_of(dice.spread(0.3, 3)), {.mean = 2 * hertz}, 0};
  Experiment experiment = on_a_strip({{along_z, random_grading(dice)}, {along_y}});
  experiment.probes[0].components = all_components;
  const study::Record tm = experiment.march();
  along_z.component = mm_zz;
  along_y.component = ee_yy;
  experiment.terms[0].model = along_z;
  experiment.terms[1].model = along_y;
  experiment.sources[0].polarization = Polarization::te;
  experiment.sources[0].amplitude = vacuum_impedance;
  const study::Record te = experiment.march();
  CHECK(mismatch(tm, Component::ez, te, Component::hz, vacuum_impedance) < 1e-12);
  CHECK(mismatch(tm, Component::hx, te, Component::ex, -1 / vacuum_impedance) < 1e-12);
  CHECK(mismatch(tm, Component::hy, te, Component::ey, -1 / vacuum_impedance) < 1e-12);
}

TEST_CASE("A travelling modulation, seen further along and that much later, is the same") {
  const Profile wave{.mean = 1, .depth = 0.5, .period = 5 * length, .frequency = 0.4 * hertz};
  Profile resonance = wave;
  resonance.mean = hertz;
  Experiment experiment{.terms = {{Lorentz{ee_zz, plasma_of(1), resonance, 0.1 / tau}, wave}}};
  experiment.probes.resize(1);
  const study::Record here = experiment.march();
  const double shift = 1.3 * length;
  const double delay = shift / (wave.period * wave.frequency);
  experiment.sources[0].position.y += shift;
  experiment.probes[0].position.y += shift;
  CHECK(mismatch(here, Component::ez, experiment.march(), Component::ez) > 0.05);
  experiment.sources[0].delay = delay;
  experiment.run.start += delay;
  experiment.run.end += delay;
  CHECK(mismatch(here, Component::ez, experiment.march(), Component::ez) < 1e-6);
}

}  // namespace
}  // namespace sheetwave::testing
