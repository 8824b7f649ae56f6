#include "map/beam_fan.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "base/simd.hpp"
#include "model/extent.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// A beam is drawn to this many waists from its axis, and its spectrum to twice as many inverse
/// waists. Both have fallen to 4e-4 there.
constexpr double drawn_waists = 2.8;
/// A launch does not follow plane waves that are steeper than this, unless the beam itself is.
constexpr double steepest_ray = 1.3;
/// The most by which the phases of neighbouring rays differ, in radians. At 2π a ghost appears.
constexpr double ray_phase = 5;
constexpr std::size_t spare_rays = 8;
/// The window's ends spread the spectrum a little beyond the top frequency.
constexpr double band_margin = 1.25;
/// The step, in radians of the top frequency, at which straight lines are within 0.5% of it.
constexpr double sample_phase = 0.2;

double pulse_top(const MapUnits& units) { return units.band.pulse_top / units.band.top; }

/// Adds `factor` times the samples, read between `first` and `last`, to evenly spaced cells. It
/// walks in fixed point, since converting a float to an index is slow in WebAssembly.
void add_interpolated(std::span<const float> samples, double first, double last, float factor,
                      std::span<float> cells) {
  constexpr int fraction_bits = 24;
  constexpr std::int64_t one = std::int64_t{1} << fraction_bits;
  const auto fixed = [&](double place) {
    return static_cast<std::int64_t>(
        std::clamp(place * one, 0.0, static_cast<double>((std::ssize(samples) - 1) * one - 1)));
  };
  std::int64_t position = fixed(first);
  const std::int64_t stride =
      (fixed(last) - position) / std::max<std::int64_t>(std::ssize(cells) - 1, 1);
  for (float& cell : cells) {
    const auto index = static_cast<std::size_t>(position >> fraction_bits);
    const float share = static_cast<float>(static_cast<std::int32_t>(position & (one - 1))) / one;
    cell += factor * (samples[index] + share * (samples[index + 1] - samples[index]));
    position += stride;
  }
}

}  // namespace

BeamLaunch::BeamLaunch(const MapUnits& units, const Source& beam) noexcept
    : index(units.stack.incident_index()),
      waist(units.length(slant_waist(beam))),
      axis(units.y(beam.offset)),
      bandwidth(index * pulse_top(units) * std::abs(std::sin(beam.angle)) +
                2 * drawn_waists / waist),
      advance(index * drawn_waists * waist * std::abs(std::sin(beam.angle))) {
  const Problem& problem = units.context->problem;
  const double lowest = band_of(beam.pulse, problem.run).bottom(1e-3) / units.band.top;
  const double spread = 2 * drawn_waists / (index * lowest * waist);
  angles = {std::asin(std::max(std::sin(beam.angle) - spread, -1.0)),
            std::asin(std::min(std::sin(beam.angle) + spread, 1.0))};
  plane = std::min(units.stack.planes().low, 0.0);
  // Published filaments draw a small difference from the beam, which must then be just theirs.
  const bool narrow = distances(angles, {}).high < steepest_ray;
  if (narrow && units.context->plan.formulation != Formulation::published) {
    plane = std::min(plane, problem.view.low.x);
  }

  const double x = units.length(plane);
  const double steepest = std::max(steepest_ray, (std::abs(beam.angle) + pi / 2) / 2);
  const Range lit{x * std::tan(std::min(angles.high, steepest)) - drawn_waists * waist,
                  x * std::tan(std::max(angles.low, -steepest)) + drawn_waists * waist};
  if (x < 0) advance = index * std::hypot(x, distances(lit, {}).high);
  const double spacing = pi / bandwidth;
  const std::size_t gaps = count_of(lit.length() / spacing);
  points = {.columns = 1,
            .rows = gaps + 1,
            .first = {x, axis + lit.middle() - spacing * static_cast<double>(gaps) / 2},
            .cell = {1, spacing}};
}

BeamFan::BeamFan(Arena& arena, const MapUnits& units, const MapGrid& grid, const Source& source)
    : units_(&units),
      grid_(&grid),
      source_(&source),
      launch_(units, source),
      sine_(std::sin(source.angle)),
      columns_(grid.columns_before(launch_.points.first.x)),
      launched_(arena.array<float>(launch_.points.rows)) {
  const auto distance_of = [&](const MapGrid& places) {
    return std::hypot(places.first.x, distances(places.along(), {launch_.axis, launch_.axis}).high);
  };
  const double furthest = std::max(columns_ > 0 ? distance_of(grid) : 0,
                                   launch_.plane < 0 ? distance_of(launch_.points) : 0);
  const Band band = band_of(source.pulse, units.context->problem.run);
  const double period = 2 * pi * units.band.top / (band.carrier + band.spread);
  const double reach = launch_.index * (furthest + drawn_waists * launch_.waist);
  taper_ = launch_.index * launch_.waist + 3 * period;
  window_ = 2 * (reach + period + taper_);
  const double top = pulse_top(units);
  const double phase = columns_ > 0 ? sample_phase : map_tick;
  fft_ = Fft<float>(arena, Fft<float>::size_for(count_of(window_ * top / phase)));
  const std::size_t bins = count_of(window_ * band_margin * top / (2 * pi));
  spectrum_ = arena.array<std::complex<float>>(bins);
  work_ = arena.array<float>(fft_.size(), 2);
  rays_ = arena.array<Point>(
      round_up(count_of(launch_.angles.length() * top * reach / ray_phase) + spare_rays, 2));
  transfer_ = arena.array<std::complex<float>>(bins, launch_.plane < 0 ? launch_.points.rows : 0);
  if (arena.is_counting()) return;
  angle_step_ = launch_.angles.length() / static_cast<double>(rays_.size());
  for (std::size_t ray = 0; ray < rays_.size(); ++ray) {
    const double angle = launch_.angles.low + angle_step_ * (static_cast<double>(ray) + 0.5);
    rays_[ray] = {std::cos(angle), std::sin(angle)};
  }
  if (launch_.plane < 0) tabulate_launch();
}

bool BeamFan::take_spectrum(double time) const {
  const std::size_t size = fft_.size();
  std::fill(work_.begin(), work_.end(), 0.0F);
  for (std::size_t index = 0; index < size; ++index) {
    const double delay = window_ * (static_cast<double>(index) / static_cast<double>(size) - 0.5);
    const double taper = ramp((window_ / 2 - std::abs(delay)) / taper_);
    work_[index] = flushed(static_cast<float>(taper * units_->waveform(*source_, time - delay)));
  }
  if (std::all_of(work_.begin(), work_.end(), [](float value) { return value == 0; })) return false;
  fft_.forward(work_);
  for (std::size_t bin = 0; bin < spectrum_.size(); ++bin) {
    const std::size_t slot = fft_.slot(bin);
    spectrum_[bin] = std::complex(work_[slot], work_[size + slot]) / static_cast<float>(size);
  }
  return true;
}

double BeamFan::gain(std::size_t ray, std::size_t bin) const {
  const double scaled = pi * static_cast<double>(bin) / window_ * launch_.index * launch_.waist;
  const double off_axis = scaled * (rays_[ray].y - sine_);
  return angle_step_ * rays_[ray].x * std::numbers::inv_sqrtpi * scaled *
         std::exp(-off_axis * off_axis);
}

double BeamFan::place(std::size_t ray, double x, double y) const {
  return 0.5 + launch_.index * (rays_[ray].x * x + rays_[ray].y * (y - launch_.axis)) / window_;
}

void BeamFan::tabulate_launch() const {
  const std::size_t bins = spectrum_.size();
  const MapGrid& points = launch_.points;
  for (std::size_t ray = 0; ray < rays_.size(); ++ray) {
    const double first = place(ray, points.x(0), points.y(0));
    const double next = place(ray, points.x(0), points.y(1)) - first;
    for (std::size_t bin = 0; bin < bins; ++bin) {
      const double rate = 2 * pi * static_cast<double>(bin);
      const std::complex<double> turn = std::polar(1.0, rate * next);
      std::complex<double> wave = std::polar(2 * gain(ray, bin), rate * first);
      for (std::size_t row = 0; row < points.rows; ++row, wave *= turn) {
        transfer_[row * bins + bin] += std::complex<float>(wave);
      }
    }
  }
}

void BeamFan::filter_pair(std::size_t ray) const {
  const std::size_t size = fft_.size();
  const auto put = [&](std::size_t bin, std::complex<float> value) {
    const std::size_t slot = fft_.slot(bin);
    work_[slot] = flushed(value.real());
    work_[size + slot] = flushed(value.imag());
  };
  std::fill(work_.begin(), work_.end(), 0.0F);
  for (std::size_t bin = 1; bin < spectrum_.size(); ++bin) {
    const std::complex<float> gains(std::complex(gain(ray, bin), gain(ray + 1, bin)));
    put(bin, gains * spectrum_[bin]);
    put(size - bin, gains * std::conj(spectrum_[bin]));
  }
  fft_.backward(work_);
}

void BeamFan::paint_approach(double time, float factor, std::span<float> cells) const {
  if (columns_ == 0 || factor == 0 || !take_spectrum(time)) return;
  const auto size = static_cast<double>(fft_.size());
  for (std::size_t ray = 0; ray < rays_.size(); ++ray) {
    if (ray % 2 == 0) filter_pair(ray);
    for (std::size_t row = 0; row < grid_->rows; ++row) {
      add_interpolated(work_.subspan(ray % 2 * fft_.size(), fft_.size()),
                       size * place(ray, grid_->x(0), grid_->y(row)),
                       size * place(ray, grid_->x(columns_ - 1), grid_->y(row)), factor,
                       cells.subspan(row * grid_->columns, columns_));
    }
  }
}

std::span<const float> BeamFan::launched(double time) const {
  std::fill(launched_.begin(), launched_.end(), 0.0F);
  if (launch_.plane == 0) {
    for (std::size_t row = 0; row < launched_.size(); ++row) {
      const double y = launch_.points.y(row) - launch_.axis;
      const double envelope = std::exp(-y * y / (launch_.waist * launch_.waist));
      launched_[row] = static_cast<float>(
          envelope * units_->waveform(*source_, time - launch_.index * sine_ * y));
    }
  } else if (take_spectrum(time)) {
    for (std::size_t index = 0; index < transfer_.size();) {
      float& field = launched_[index / spectrum_.size()];
      for (const std::complex<float> tone : spectrum_) {
        const std::complex<float> transfer = transfer_[index++];
        field += transfer.real() * tone.real() - transfer.imag() * tone.imag();
      }
    }
  }
  return launched_;
}

}  // namespace sheetwave::detail
