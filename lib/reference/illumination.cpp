#include "illumination.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::reference {

double footprint(const Source& beam) { return beam.waist / std::cos(beam.angle); }

Complex beam_spectrum(const Source& beam, Complex kappa, Complex k) {
  const double width = footprint(beam);
  const Complex argument = width * (kappa * std::sin(beam.angle) + Complex(0, 1) * k) / 2.0;
  return std::sqrt(std::numbers::pi) * width * std::exp(argument * argument);
}

Illumination::Illumination(const Problem& problem, const Excitation& excitation)
    : excitation_(excitation),
      waves_(Stack(problem, Stack::Sheets::uniform)),
      is_line_(source().kind == SourceKind::line),
      origin_(is_line_ ? source().position
                       : Point{0, source().kind == SourceKind::beam ? source().offset : 0}),
      region_(is_line_ ? stack().region_at(origin_.x) : 0),
      index_(stack().front_index(0)) {}

Complex Illumination::slant(Complex s) const {
  return Complex(0, index_ * std::sin(source().angle) / speed_of_light) * s;
}

double Illumination::lead() const {
  if (is_line_) return 0;
  // The rim of an oblique beam meets x = 0 before its middle does.
  const double rim = beam_extent * footprint(source()) * std::abs(std::sin(source().angle));
  return (std::min(stack().planes().front(), 0.0) - rim) * index_ / speed_of_light;
}

double Illumination::shortest_path(double x) const {
  double shortest = unbounded;
  for (const double plane : stack().planes())
    shortest = std::min(shortest, std::abs(plane - origin_.x) + std::abs(x - plane));
  return shortest;
}

void Illumination::set_frequency(Complex s) {
  s_ = s;
  waves_.set_frequency(s);
}

Amplitudes Illumination::arrival(std::size_t plane) const {
  if (!is_line_) return excitation_.wave;
  const double distance = std::abs(stack().planes()[plane] - origin_.x);
  const Complex passage = std::exp(-waves_.medium(region_).gamma * distance);
  return {passage * excitation_.wave[0], passage * excitation_.wave[1]};
}

void Illumination::set_wavenumber(Complex k) {
  waves_.set_wavenumber(k);
  if (region_ < stack().planes().size()) waves_.add_arrival(region_, 1, arrival(region_));
  if (region_ > 0) waves_.add_arrival(region_ - 1, -1, arrival(region_ - 1));
  waves_.solve();
}

Complex Illumination::amplitude(Complex k) const {
  if (is_line_) {
    return -0.5 / waves_.medium(region_).ratio[static_cast<std::size_t>(source().polarization)];
  }
  if (source().kind == SourceKind::plane) return 1;
  return beam_spectrum(source(), index_ / speed_of_light * s_, k);
}

bool Illumination::has_closed_form(const Probe& probe) const {
  const bool beside = stack().region_at(probe.position.x) == region_;
  const bool seen = probe.field == Field::incident || (probe.field == Field::total && beside);
  return seen && (is_line_ || (source().kind == SourceKind::beam && probe.position.x < 0));
}

Complex Illumination::approach() const {
  return is_line_ ? 0 : -waves_.medium(0).gamma * stack().planes().front();
}

Phasors Illumination::incident(double x, Complex exponent) const {
  const Medium& medium = waves_.medium(region_);
  const bool backward = is_line_ && x < origin_.x;
  const Complex passage =
      std::exp(exponent - medium.gamma * (backward ? -1.0 : 1) * (x - origin_.x));
  const Amplitudes wave{passage * excitation_.wave[0], passage * excitation_.wave[1]};
  return backward ? medium.fields({}, wave) : medium.fields(wave, {});
}

Phasors Illumination::fields(const Probe& probe, Complex exponent) const {
  const double x = probe.position.x;
  const std::size_t region = stack().region_at(x);
  Phasors sum{};
  double share = has_closed_form(probe) ? 0 : 1;  // of the incident field
  if (probe.field != Field::incident) {
    sum = waves_.fields(region, x, exponent + approach());
    if (region != region_) share = probe.field == Field::scattered ? -1 : 0;
    if (region == region_ && probe.field == Field::scattered) share = 0;
  }
  if (share != 0) add_fields(sum, incident(x, exponent), share, share);
  return sum;
}

Tangential Illumination::mean_fields(std::size_t plane, Complex exponent) const {
  Tangential mean = waves_.mean_fields(plane, plane == region_ ? arrival(plane) : Amplitudes{},
                                       plane + 1 == region_ ? arrival(plane) : Amplitudes{});
  const Complex factor = std::exp(exponent + approach());
  for (Complex& field : mean) field *= factor;
  return mean;
}

}  // namespace sheetwave::reference
