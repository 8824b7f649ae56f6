#include "map/field_painter.hpp"

#include <algorithm>
#include <cmath>

#include "base/interpolation.hpp"

namespace sheetwave::detail {
namespace {

/// A term is dropped once it is below this share of the current's peak. Near fields have few terms.
constexpr float least_term = 4e-6F;
constexpr float least_near_term = 4e-4F;

/// Peaks are taken this many ticks behind the newest, which is still ahead of the picture. Currents
/// that diverge would otherwise make their own past seem negligible.
constexpr auto peak_lag = static_cast<std::int64_t>(0.75 * map_filter_reach / map_tick);

double latest_shift(const CurrentGroup& group) {
  const Context& context = *group.units->context;
  if (group.has_filaments()) return group.units->length(context.plan.standoff);
  if (group.plane == nullptr) return 0;
  return group.units->duration(slant_delay(context.problem, context.plan, *group.plane));
}

bool draws(const PaintPass& pass, const RadiatingCurrent& current) {
  if (current.polarization != pass.setting.polarization) return false;
  return current.source == nullptr ? pass.sheets : pass.sources || current.source == pass.source;
}

/// Sets each lane's even and odd parts to those of factor · cos(ky) and factor · sin(ky).
void set_standing_waves(const FoldedPicture& picture, std::span<const float> wavenumbers,
                        float factor) {
  vectorised([&]<std::size_t bytes>(VectorBytes<bytes>) SHEETWAVE_INLINE {
    using Floats = typename Pack<bytes>::Floats;
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      for (std::size_t row = 0; row < picture.half; row += Floats::lanes) {
        const auto wave =
            Pack<bytes>{{}, *Floats::in(&picture.heights[row]) * wavenumbers[lane]}.exp() * factor;
        *Floats::in(&picture.along[lane][row]) = wave.real;
        *Floats::in(&picture.along[lane][picture.half + row]) = wave.imaginary;
      }
    }
  });
}

/// Sets `lane` to the real part of factor · exp(rate · y), and the next to minus the other part.
void set_travelling_wave(const FoldedPicture& picture, std::size_t lane, std::complex<float> rate,
                         float factor) {
  vectorised([&]<std::size_t bytes>(VectorBytes<bytes>) SHEETWAVE_INLINE {
    using Floats = typename Pack<bytes>::Floats;
    for (std::size_t row = 0; row < picture.half; row += Floats::lanes) {
      const auto& y = *Floats::in(&picture.heights[row]);
      const auto above = Pack<bytes>{y * rate.real(), y * rate.imag()}.exp();
      const auto below = above.inverse();
      const auto even = (above + below) * (factor / 2);
      const auto odd = (above - below) * (factor / 2);
      *Floats::in(&picture.along[lane][row]) = even.real;
      *Floats::in(&picture.along[lane][picture.half + row]) = odd.real;
      *Floats::in(&picture.along[lane + 1][row]) = -even.imaginary;
      *Floats::in(&picture.along[lane + 1][picture.half + row]) = -odd.imaginary;
    }
  });
}

}  // namespace

FoldedPicture::FoldedPicture(Arena& arena, const MapGrid& grid)
    : half(round_up((grid.rows + 1) / 2, batch_size)),
      heights(arena.array<float>(half)),
      values(arena, grid.columns, 2 * half),
      along(arena, batch_size, 2 * half) {
  for (std::size_t row = 0; row < heights.size() && grid.rows / 2 + row < grid.rows; ++row) {
    heights[row] = static_cast<float>(grid.y(grid.rows / 2 + row));
  }
}

FieldPainter::FieldPainter(Arena& arena, const CurrentGroup& given, const MapGrid& grid,
                           const Optics& optics)
    : group(given),
      sampling_(group, grid, optics),
      census_(census()),
      slant_(group.slant()),
      period_(group.period()),
      latest_shift_(latest_shift(group)),
      margin_(static_cast<std::int64_t>(
          latest_shift_ > 0 ? count_of(latest_shift_ / map_tick) + stencil_size / 2 : 0)),
      rule_(arena, sampling_.recall, sampling_.spread, slots()),
      line_(arena, *group.units, grid, census_.currents, rule_.most_frequencies()),
      histories_(arena.array<CurrentHistory>(census_.currents)),
      drives_(arena.array<LineDrive>(census_.currents)),
      spectra_(Matrix(arena, 4 * rule_.most_frequencies(), census_.currents * batch_size)
                   .reshaped(batch_size)) {
  const std::size_t count = round_up(sampling_.wavenumbers(census_.highest), batch_size);
  wavenumbers_ = arena.array<float>(count);
  sampling_.wavenumbers(census_.highest, wavenumbers_, arena.array<float>(count));
  // The spare lanes have no weight, and must not make a batch seem slow to decay.
  for (std::size_t index = 1; index < wavenumbers_.size(); ++index) {
    wavenumbers_[index] = std::max(wavenumbers_[index], wavenumbers_[index - 1]);
  }
  std::size_t index = 0;
  group.for_each([&](const RadiatingCurrent& current) {
    const CurrentHistory history(arena, current, sampling_, slots());
    if (arena.is_counting()) return;
    histories_[index++] = history;
    line_.cut(current.plane);
  });
}

auto FieldPainter::census() const -> Census {
  Census found;
  group.for_each([&](const RadiatingCurrent& current) {
    ++found.currents;
    found.highest = std::max(found.highest, sampling_.visible(current).end());
  });
  return found;
}

std::size_t FieldPainter::slots() const {
  const double foresight =
      group.units->step() * static_cast<double>(group.units->context->timeline.foresight);
  return count_of((sampling_.recall.span() + sampling_.spread + foresight) / map_tick) +
         2 * static_cast<std::size_t>(margin_) + 3;
}

void FieldPainter::reset(double time) {
  for (CurrentHistory& history : histories_) history.reset();
  origin_ = time - map_tick * static_cast<double>(margin_);
  ticks_ = 0;
}

void FieldPainter::add(const CurrentHistory& history, const CurrentElement& element) const {
  if (std::abs(element.y) > sampling_.horizon) return;
  const bool trails = group.has_filaments() && history.current.source == nullptr;
  const double shift =
      std::clamp(trails ? latest_shift_ : slant_ * element.y, -latest_shift_, latest_shift_);
  history.add(element, static_cast<double>(ticks_ + margin_) - shift / map_tick, wavenumbers_);
}

void FieldPainter::next_tick() {
  for (CurrentHistory& history : histories_) {
    if (ticks_ >= peak_lag) history.complete(ticks_ - peak_lag);
    history.clear(ticks_ + 2 * margin_ + 1);
  }
  ++ticks_;
}

void FieldPainter::set_time(double time) {
  begun_ = time + sampling_.spread > sampling_.start;
  if (begun_) rule_.set(time - origin_, sampling_.start - origin_, ticks_ + 2 * margin_);
}

Matrix FieldPainter::spectrum(std::size_t drive, std::size_t part) const {
  return spectra_.from((2 * drive + part % 2) * 2 * rule_.most_frequencies(), 0);
}

/// Returns a drive for each current that the pass draws and that has any of these parts, and leaves
/// their spectra at `count` frequencies from the `first` on.
std::span<LineDrive> FieldPainter::transform(const PaintPass& pass, std::size_t first_part,
                                             std::size_t part_count, std::size_t first,
                                             std::size_t count) {
  std::size_t drives = 0;
  for (const CurrentHistory& history : histories_) {
    const bool present = history.has(first_part) || history.has(first_part + part_count - 1);
    if (!present || !draws(pass, history.current)) continue;
    for (std::size_t part = first_part; part < first_part + part_count; ++part) {
      rule_.transform(history.ring(part), first, count, spectrum(drives, part));
    }
    drives_[drives++] = {
        .feed = history.current.feed,
        .plane = line_.plane_at(history.current.plane),
        .negligible = history.peak_up_to(first_part) * (first == 0 ? least_near_term : least_term)};
  }
  return drives_.first(drives);
}

/// The lanes are wavenumbers. All frequencies share their waves along y, and are summed first.
bool FieldPainter::paint_upright(const PaintPass& pass, std::size_t batch,
                                 const FoldedPicture& picture) {
  const std::span<const float> wavenumbers = wavenumbers_.subspan(batch * batch_size, batch_size);
  const bool near = static_cast<double>(wavenumbers[0]) > sampling_.quasi_static;
  const std::size_t first = near ? 0 : BromwichRule::quasi_static;
  const std::size_t end = near ? BromwichRule::quasi_static : rule_.frequencies().size();
  TransmissionLine::Waves waves;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    waves.squared_wavenumber.set(lane, wavenumbers[lane] * wavenumbers[lane]);
  }
  bool painted = false;
  for (const std::size_t part : {2 * batch, 2 * batch + 1}) {
    const std::span<LineDrive> drives = transform(pass, part, 1, first, end - first);
    if (drives.empty()) continue;
    for (std::size_t frequency = first; frequency < end; ++frequency) {
      for (std::size_t drive = 0; drive < drives.size(); ++drive) {
        const Matrix parts = spectrum(drive, part).from(2 * frequency, 0);
        std::copy_n(parts[0].begin(), batch_size, drives[drive].amplitude.real.begin());
        std::copy_n(parts[1].begin(), batch_size, drives[drive].amplitude.imaginary.begin());
      }
      waves.frequency.fill(frequency);
      line_.add_field(waves, drives);
    }
    if (!painted) set_standing_waves(picture, wavenumbers, pass.factor);
    painted = true;
    const std::size_t offset = part % 2 * picture.half;
    line_.spread(picture.along.from(0, offset), picture.values.from(0, offset), picture.half);
  }
  return painted;
}

/// The order with the wavenumber κ goes as exp((iκ − s · slant) · y), so each frequency has its own
/// wave along y. The lanes are then frequencies: the real and imaginary parts of each one's field.
void FieldPainter::paint_order(std::span<LineDrive> drives, std::size_t lane, float sign,
                               float wavenumber, float factor, const FoldedPicture& picture) {
  using Single = std::complex<float>;
  const std::span<const std::complex<double>> frequencies = rule_.frequencies();
  TransmissionLine::Waves waves;
  for (std::size_t first = BromwichRule::quasi_static; first < frequencies.size();
       first += batch_size / 2) {
    std::array<Single, batch_size / 2> rates;
    for (std::size_t pair = 0; pair < batch_size; pair += 2) {
      const std::size_t frequency = std::min(first + pair / 2, frequencies.size() - 1);
      const Single rate = Single(0, sign * wavenumber) - Single(slant_ * frequencies[frequency]);
      rates[pair / 2] = rate;
      for (const std::size_t part : {pair, pair + 1}) {
        waves.frequency[part] = frequency;
        waves.squared_wavenumber.set(part, -rate * rate);
      }
      for (std::size_t drive = 0; drive < drives.size(); ++drive) {
        const Matrix cosine = spectrum(drive, 0).from(2 * frequency, 0);
        const Matrix sine = spectrum(drive, 1).from(2 * frequency, 0);
        const Single amplitude{cosine[0][lane] + sign * sine[1][lane],
                               cosine[1][lane] - sign * sine[0][lane]};
        drives[drive].amplitude.set(pair, amplitude);
        drives[drive].amplitude.set(pair + 1, {amplitude.imag(), -amplitude.real()});
      }
    }
    if (!line_.add_field(waves, drives)) continue;
    for (std::size_t index = 0; index < rates.size(); ++index) {
      set_travelling_wave(picture, 2 * index, rates[index],
                          first + index < frequencies.size() ? factor : 0);
    }
    line_.spread(picture.along, picture.values, 2 * picture.half);
  }
}

bool FieldPainter::paint_slanted(const PaintPass& pass, std::size_t batch,
                                 const FoldedPicture& picture) {
  const std::span<LineDrive> drives =
      transform(pass, 2 * batch, 2, BromwichRule::quasi_static,
                rule_.frequencies().size() - BromwichRule::quasi_static);
  if (drives.empty()) return false;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const std::size_t order = batch * batch_size + lane;
    if (order == 0) {
      paint_order(drives, lane, 0, 0, pass.factor, picture);
    } else if (wavenumbers_[order] > wavenumbers_[order - 1]) {
      for (const float sign : {-1.0F, 1.0F}) {
        paint_order(drives, lane, sign, wavenumbers_[order], pass.factor / 2, picture);
      }
    }
  }
  return true;
}

bool FieldPainter::paint(const PaintPass& pass, const FoldedPicture& picture) {
  const auto drawn = [&](const CurrentHistory& history) { return draws(pass, history.current); };
  if (!begun_ || pass.setting.columns.size() == 0 ||
      std::none_of(histories_.begin(), histories_.end(), drawn))
    return false;
  line_.tune(pass.setting, rule_.frequencies());
  bool painted = false;
  for (std::size_t batch = 0; batch < wavenumbers_.size() / batch_size; ++batch) {
    painted |=
        slant_ == 0 ? paint_upright(pass, batch, picture) : paint_slanted(pass, batch, picture);
  }
  return painted;
}

}  // namespace sheetwave::detail
