#include "map/transmission_line.hpp"

#include <algorithm>
#include <cmath>

#include "base/arrays.hpp"

namespace sheetwave::detail {
namespace {

/// εs² of a perfect conductor, and the most of any other. Its square must fit in a float.
constexpr double densest = 1e16;
/// A wave is stepped over this many columns before rounding makes it worth starting afresh.
constexpr std::size_t columns_per_start = 128;
/// Added to a decaying wave, so that it never becomes denormal.
constexpr float least_wave = 1e-20F;

/// The most by which any amplitude exceeds what is negligible, as a factor.
float strength_of(std::span<const LineDrive> drives) {
  float strength = 0;
  for (const LineDrive& drive : drives) {
    const double size =
        std::max(largest_magnitude(std::span<const float>(drive.amplitude.real)),
                 largest_magnitude(std::span<const float>(drive.amplitude.imaginary)));
    strength = std::max(strength, static_cast<float>(size) / drive.negligible);
  }
  return strength;
}

}  // namespace

TransmissionLine::TransmissionLine(Arena& arena, const MapUnits& units, const MapGrid& grid,
                                   std::size_t more_planes, std::size_t frequencies)
    : units_(&units),
      grid_(&grid),
      segments_(arena.array<Segment>(units.stack.size() + more_planes)),
      count_(units.stack.size()),
      media_(arena.array<Medium>(units.stack.size() + more_planes, frequencies)),
      sums_(arena, grid.columns, batch_size) {
  for (std::size_t region = 0; region < count_ && !arena.is_counting(); ++region) {
    segments_[region].end = units.stack[region].to;
    segments_[region].region = region;
  }
}

std::size_t TransmissionLine::plane_at(double x) const {
  std::size_t index = 0;
  while (segments_[index].end < x) ++index;
  return index;
}

void TransmissionLine::cut(double x) {
  const std::size_t index = plane_at(x);
  if (segments_[index].end == x) return;
  for (std::size_t later = count_++; later > index; --later) {
    segments_[later] = segments_[later - 1];
  }
  segments_[index].end = x;
}

Range TransmissionLine::bounds(std::size_t segment) const {
  return {segment == 0 ? -unbounded : units_->length(segments_[segment - 1].end),
          units_->length(segments_[segment].end)};
}

void TransmissionLine::tune(const LineSetting& setting,
                            std::span<const std::complex<double>> frequencies) {
  frequencies_ = frequencies;
  const std::size_t count = frequencies.size();
  const auto layer_of = [&](std::size_t index) {
    return units_->stack[setting.region.value_or(segments_[index].region)];
  };
  for (std::size_t index = 0; index < count_; ++index) {
    Segment& segment = segments_[index];
    const Layer layer = layer_of(index);
    const bool perfect = is_conductor(layer);
    // A column on a conductor's face shows the side that has a field.
    const bool closed = index + 1 < count_ && is_conductor(layer_of(index + 1));
    const double back = bounds(index).high + (closed ? 1e-5 * grid_->cell.x : 0);
    segment.columns = {std::max(grid_->columns_before(bounds(index).low), setting.columns.begin),
                       std::min(grid_->columns_before(back), setting.columns.end)};
    if (perfect) segment.columns = {};
    segment.like_previous = index > 0;
    for (std::size_t at = 0; at < count; ++at) {
      const std::complex<double> s = frequencies[at];
      std::complex<double> squared =
          perfect ? densest : s * s * permittivity(layer, s * units_->band.top);
      if (std::norm(squared) > densest * densest) squared = densest;
      const bool tm = setting.polarization == Polarization::tm;
      Medium& medium = media_[index * count + at];
      medium = {std::complex<float>(squared),
                std::complex<float>(tm ? 1 : s * s * std::conj(squared) / std::norm(squared))};
      segment.like_previous =
          segment.like_previous &&
          medium.squared_decay == media_[(index - 1) * count + at].squared_decay;
    }
  }
}

/// Takes each segment's decay and admittance from its Medium to their values at the wavenumber.
template <class Pack>
[[gnu::always_inline]] inline void TransmissionLine::propagate(std::size_t lane,
                                                               const Batch& squared_wavenumber) {
  Pack decay{};
  Pack admittance{};
  Pack step{};
  for (std::size_t index = 0; index < count_; ++index) {
    Segment& segment = segments_[index];
    if (!segment.like_previous) {
      decay = (Pack::load(segment.decay, lane) + Pack::load(squared_wavenumber, lane)).root();
      admittance = decay * Pack::load(segment.admittance, lane);
      step = (decay * static_cast<float>(-grid_->cell.x)).exp();
    }
    decay.store(segment.decay, lane);
    step.store(segment.step, lane);
    admittance.store(segment.admittance, lane);
    Pack{}.store(segment.jump, lane);
    Pack{}.store(segment.flux_jump, lane);
    if (index == 0 || index + 1 == count_) continue;
    (decay * static_cast<float>(-bounds(index).length())).exp().store(segment.transit, lane);
  }
}

template <class Pack>
[[gnu::always_inline]] inline void TransmissionLine::feed(std::size_t lane, const Pack& s,
                                                          const LineDrive& drive) {
  Segment& segment = segments_[drive.plane];
  Pack jump = Pack::load(segment.jump, lane);
  Pack flux_jump = Pack::load(segment.flux_jump, lane);
  Pack amplitude = Pack::load(drive.amplitude, lane);
  if (drive.feed == Feed::series) {
    jump = jump + amplitude;
  } else if (drive.feed == Feed::shunt) {
    flux_jump = flux_jump + s * amplitude;
  } else {
    const Pack admittance = Pack::load(segment.admittance, lane);
    if (drive.feed != Feed::forward) {
      const auto standoff = static_cast<float>(units_->length(units_->context->plan.standoff));
      amplitude = amplitude * s * admittance.inverse() * -0.5F *
                  (Pack::load(segment.decay, lane) * -standoff).exp();
    }
    jump = drive.feed == Feed::filaments_backward ? jump - amplitude : jump + amplitude;
    flux_jump = flux_jump - admittance * amplitude;
  }
  jump.store(segment.jump, lane);
  flux_jump.store(segment.flux_jump, lane);
}

/// One sweep towards +x writes each segment's waves in terms of what comes from behind, and one
/// sweep back fills that in. Only decaying exponentials appear.
template <class Pack>
[[gnu::always_inline]] inline void TransmissionLine::solve(std::size_t lane) {
  const Pack one = Pack::all(1);
  Pack reflection{};
  Pack forward{};
  for (std::size_t index = 0; index + 1 < count_; ++index) {
    Segment& segment = segments_[index];
    Segment& next = segments_[index + 1];
    const Pack transit = Pack::load(segment.transit, lane);
    const Pack echo = reflection * transit * transit;
    const Pack arriving = forward * transit;
    const Pack before = Pack::load(segment.admittance, lane);
    const Pack behind = Pack::load(next.admittance, lane);
    const Pack jump = Pack::load(segment.jump, lane);
    const Pack impedance = (behind * (one + echo) + before * (one - echo)).inverse();
    const Pack transmission = behind * impedance * 2;
    const Pack backward =
        (arriving * (before - behind) - behind * jump - Pack::load(segment.flux_jump, lane)) *
        impedance;
    reflection = (one + echo) * transmission - one;
    forward = (one + echo) * backward + arriving + jump;
    transmission.store(segment.transmission, lane);
    backward.store(segment.backward, lane);
    reflection.store(next.reflection, lane);
    forward.store(next.forward, lane);
  }
  Pack returning{};
  for (std::size_t index = count_ - 1; index-- > 0;) {
    Segment& segment = segments_[index];
    const Pack backward =
        Pack::load(segment.backward, lane) + Pack::load(segment.transmission, lane) * returning;
    backward.store(segment.backward, lane);
    returning = backward * Pack::load(segment.transit, lane);
    (Pack::load(segment.forward, lane) + Pack::load(segment.reflection, lane) * returning)
        .store(segment.forward, lane);
  }
}

template <class Pack, bool backward>
[[gnu::always_inline]] inline void TransmissionLine::add_wave(std::size_t lane, std::size_t index,
                                                              float spent_decay) {
  Segment& segment = segments_[index];
  const Batch& amplitude = backward ? segment.backward : segment.forward;
  if (segment.columns.size() == 0) return;
  const std::size_t first = backward ? segment.columns.end - 1 : segment.columns.begin;
  const double gap =
      std::abs(grid_->x(first) - (backward ? bounds(index).high : bounds(index).low));
  float slowest = segment.decay.real[lane];
  for (std::size_t other = 1; other < Pack::lanes; ++other) {
    slowest = std::min(slowest, segment.decay.real[lane + other]);
  }
  const std::size_t count =
      std::min(count_of((static_cast<double>(spent_decay / slowest) - gap) / grid_->cell.x),
               segment.columns.size());
  if (count == 0) return;
  std::size_t& reached = segment.reached[backward ? 1 : 0];
  reached = std::max(reached, count);

  // The real part u of a geometric sequence has a recurrence of its own. Written for its
  // differences, it is stable however small the step.
  const Pack decay = Pack::load(segment.decay, lane);
  const Pack step = Pack::load(segment.step, lane);
  const Pack change = step - Pack::all(1);
  const auto damping = step.real * step.real + step.imaginary * step.imaginary;
  const auto stiffness = change.real * change.real + change.imaginary * change.imaginary;
  float* const sum = &sums_[first][lane];
  for (std::size_t start = 0; start < count; start += columns_per_start) {
    const double depth = gap + grid_->cell.x * static_cast<double>(start);
    const Pack wave = Pack::load(amplitude, lane) * (decay * static_cast<float>(-depth)).exp();
    auto value = wave.real;
    auto rise = (wave * change).real;
    for (std::size_t column = start; column < std::min(start + columns_per_start, count);
         ++column) {
      *Pack::Floats::in(backward ? sum - column * batch_size : sum + column * batch_size) += value;
      value += rise;
      rise = (damping * rise + least_wave) - stiffness * value;
    }
  }
}

/// The first and last of the planes where waves begin, which are those of drives and faces.
std::array<std::size_t, 2> TransmissionLine::sources_of_waves(
    std::span<const LineDrive> drives) const {
  std::size_t first_plane = count_;
  std::size_t last_plane = 0;
  const auto begins_at = [&](std::size_t plane) {
    first_plane = std::min(first_plane, plane);
    last_plane = std::max(last_plane, plane);
  };
  for (const LineDrive& drive : drives) begins_at(drive.plane);
  for (std::size_t index = 1; index < count_; ++index) {
    if (!segments_[index].like_previous) begins_at(index - 1);
  }
  return {first_plane, last_plane};
}

bool TransmissionLine::add_field(const Waves& waves, std::span<const LineDrive> drives) {
  const float strength = strength_of(drives);
  if (strength <= 1) return false;
  const float spent_decay = std::log(strength);
  const std::array<std::size_t, 2> planes = sources_of_waves(drives);
  Batch s;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    s.set(lane, std::complex<float>(frequencies_[waves.frequency[lane]]));
  }
  for (std::size_t index = 0; index < count_; ++index) {
    Segment& segment = segments_[index];
    for (std::size_t lane = 0; lane < batch_size && !segment.like_previous; ++lane) {
      const Medium& medium = media_[index * frequencies_.size() + waves.frequency[lane]];
      segment.decay.set(lane, medium.squared_decay);
      segment.admittance.set(lane, medium.admittance);
    }
  }
  vectorised([&]<std::size_t bytes>(VectorBytes<bytes>) SHEETWAVE_INLINE {
    using Lanes = Pack<bytes>;
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes::lanes) {
      propagate<Lanes>(lane, waves.squared_wavenumber);
      for (const LineDrive& drive : drives) feed(lane, Lanes::load(s, lane), drive);
      solve<Lanes>(lane);
      for (std::size_t index = 0; index + 1 < count_; ++index) {
        if (index <= planes[1]) add_wave<Lanes, true>(lane, index, spent_decay);
        if (index >= planes[0]) add_wave<Lanes, false>(lane, index + 1, spent_decay);
      }
    }
  });
  return true;
}

void TransmissionLine::spread(const Matrix& along, const Matrix& picture, std::size_t rows) {
  const auto spread_columns = [&](std::size_t first, std::size_t count) {
    if (count == 0) return;
    const Matrix sums = sums_.from(first, 0);
    add_matrix_product(picture.from(first, 0), sums, along, {count, batch_size, rows});
    std::fill_n(sums.data(), count * batch_size, 0.0F);
  };
  for (Segment& segment : segments_.first(count_)) {
    const std::size_t front = segment.reached[0];
    const std::size_t back = std::min(segment.reached[1], segment.columns.size() - front);
    spread_columns(segment.columns.begin, front);
    spread_columns(segment.columns.end - back, back);
    segment.reached = {};
  }
}

}  // namespace sheetwave::detail
