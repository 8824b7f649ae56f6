#include "march/harmonics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::detail {

double Harmonics::wavenumber(std::size_t mode) const noexcept {
  return 2 * std::numbers::pi * static_cast<double>(mode) / period;
}

double Harmonics::height(std::size_t mode) const noexcept {
  return mode < modes() ? std::sqrt((has_sine(mode) ? 2 : 1) / period) : 0;
}

double Harmonics::value(std::size_t mode, std::size_t part, double distance) const noexcept {
  const double phase = wavenumber(mode) * distance;
  return height(mode) * (part == 0 ? std::cos(phase) : std::sin(phase));
}

template <class Real>
SiteTransform<Real>::SiteTransform(Arena& arena, const Harmonics& harmonics)
    : harmonics_(harmonics),
      height_(static_cast<Real>(std::sqrt(2 / harmonics.period))),
      slots_(arena.array<std::uint32_t>(harmonics.sites)),
      work_(arena.array<Real>(harmonics.sites, 2)) {
  const std::size_t sites = harmonics.sites;
  const bool fast = Fft<Real>::size_for(sites) == sites;
  if (fast) fft_ = Fft<Real>(arena, sites);
  roots_ = arena.array<Real>(fast ? 0 : sites, 4);
  for (std::size_t index = 0; index < slots_.size(); ++index) {
    slots_[index] = static_cast<std::uint32_t>(fast ? fft_.slot(index) : index);
    if (fast) continue;
    const double angle = harmonics.wavenumber(index) * harmonics.spacing();
    roots_[index] = static_cast<Real>(std::cos(angle));
    roots_[sites + index] = static_cast<Real>(std::sin(angle));
  }
}

template <class Real>
void SiteTransform<Real>::transform(bool backward) const {
  if (roots_.empty()) return backward ? fft_.backward(work_) : fft_.forward(work_);
  const std::size_t sites = harmonics_.sites;
  const std::span<Real> result = roots_.last(2 * sites);
  for (std::size_t to = 0; to < sites; ++to) {
    result[to] = result[sites + to] = 0;
    for (std::size_t from = 0, turn = 0; from < sites; ++from, turn = (turn + to) % sites) {
      const Real sine = backward ? roots_[sites + turn] : -roots_[sites + turn];
      result[to] += work_[from] * roots_[turn] - work_[sites + from] * sine;
      result[sites + to] += work_[from] * sine + work_[sites + from] * roots_[turn];
    }
  }
  std::copy(result.begin(), result.end(), work_.begin());
}

// Two signals share each transform, as its real and imaginary part.

template <class Real>
void SiteTransform<Real>::to_sites(std::span<const Real> amplitudes, std::span<Real> values) const {
  const auto [sites, lanes, parts, period] = harmonics_;
  const std::size_t count = values.size() / sites;
  for (std::size_t signal = 0; signal < count; signal += 2) {
    const std::size_t last = std::min(signal + 1, count - 1);
    const Real* first = &amplitudes[signal * parts * lanes];
    const Real* second = &amplitudes[last * parts * lanes];
    for (std::size_t mode = 0; mode < harmonics_.modes(); ++mode) {
      const bool paired = harmonics_.has_sine(mode);
      const Real factor = height_ * static_cast<Real>(paired ? 0.5 : std::numbers::sqrt2 / 2);
      const Real first_sine = paired && parts == 2 ? first[lanes + mode] : 0;
      const Real second_sine = paired && parts == 2 ? second[lanes + mode] : 0;
      const std::size_t up = slots_[mode];
      const std::size_t down = slots_[paired ? sites - mode : mode];
      work_[up] = factor * (first[mode] + second_sine);
      work_[sites + up] = factor * (second[mode] - first_sine);
      work_[down] = factor * (first[mode] - second_sine);
      work_[sites + down] = factor * (second[mode] + first_sine);
    }
    transform(true);
    for (std::size_t part = 0; signal + part <= last; ++part) {
      const auto from = work_.begin() + part * sites;
      std::rotate_copy(from, from + (sites - sites / 2), from + sites,
                       &values[(signal + part) * sites]);
    }
  }
}

template <class Real>
void SiteTransform<Real>::to_amplitudes(std::span<const Real> values,
                                        std::span<Real> amplitudes) const {
  const auto [sites, lanes, parts, period] = harmonics_;
  const std::size_t count = values.size() / sites;
  const Real weight = height_ * static_cast<Real>(harmonics_.spacing() / 2);
  for (std::size_t signal = 0; signal < count; signal += 2) {
    const std::size_t last = std::min(signal + 1, count - 1);
    for (std::size_t part = 0; part < 2; ++part) {
      const Real* from = &values[(part == 0 ? signal : last) * sites];
      std::rotate_copy(from, from + sites / 2, from + sites, &work_[part * sites]);
    }
    transform(false);
    Real* first = &amplitudes[signal * parts * lanes];
    Real* second = &amplitudes[last * parts * lanes];
    for (std::size_t mode = 0; mode < harmonics_.modes(); ++mode) {
      const bool paired = harmonics_.has_sine(mode);
      const Real factor = paired ? weight : weight * static_cast<Real>(std::numbers::sqrt2 / 2);
      const std::size_t up = slots_[mode];
      const std::size_t down = slots_[paired ? sites - mode : mode];
      first[mode] = factor * (work_[up] + work_[down]);
      second[mode] = factor * (work_[sites + up] + work_[sites + down]);
      if (parts == 1) continue;
      first[lanes + mode] = factor * (work_[sites + down] - work_[sites + up]);
      second[lanes + mode] = factor * (work_[up] - work_[down]);
    }
  }
}

template class SiteTransform<float>;
template class SiteTransform<double>;

}  // namespace sheetwave::detail
