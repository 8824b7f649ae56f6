#include "smooth/open_lattice.hpp"

#include <algorithm>

namespace sheetwave::detail {

Restriction::Restriction(Arena& scratch, const Layout& layout, std::size_t signals,
                         bool symbols) noexcept
    : whole_(layout.closed().harmonics),
      open_(layout.harmonics),
      signals_(signals),
      from_whole_(scratch, whole_.sites),
      to_open_(scratch, open_.sites),
      inputs_(scratch.array<ComplexBatch>(chunks(), 2 * signals)),
      whole_modes_(scratch.array<Mode>(whole_.modes())),
      open_modes_(scratch.array<Mode>(open_.modes())),
      whole_values_(scratch.array<double>(whole_.sites, 2)),
      open_values_(scratch.array<double>(open_.sites, 2)) {
  const auto mode_of = [](const Fft<double>& fft, std::size_t mode, double gain) {
    return Mode{static_cast<std::uint32_t>(fft.slot(mode)),
                static_cast<std::uint32_t>(fft.slot((fft.size() - mode) % fft.size())), gain};
  };
  for (std::size_t mode = 0; mode < whole_modes_.size(); ++mode)
    whole_modes_[mode] = mode_of(from_whole_, mode, whole_.height(mode) / 2);
  for (std::size_t mode = 0; mode < open_modes_.size(); ++mode)
    open_modes_[mode] =
        mode_of(to_open_, mode, open_.spacing() / 2 * (symbols ? 1 : open_.height(mode)));
}

/// a·cos(ky) + b·sin(ky) has the waves (a ∓ ib)/2. The first and the last mode have one slot.
void Restriction::set_waves(std::size_t signal) const {
  double* const real = whole_values_.data();
  double* const imaginary = real + whole_.sites;
  for (std::size_t mode = 0; mode < whole_modes_.size(); ++mode) {
    const auto [forward, backward, gain] = whole_modes_[mode];
    const ComplexBatch* const parts = &input(mode / batch_lanes)[2 * signal];
    const Complex even = (forward == backward ? 2 : 1) * gain * parts[0][mode % batch_lanes];
    const Complex odd = (forward == backward ? 0 : gain) * parts[1][mode % batch_lanes];
    real[forward] = even.real() + odd.imag();
    imaginary[forward] = even.imag() - odd.real();
    real[backward] = even.real() - odd.imag();
    imaginary[backward] = even.imag() + odd.real();
  }
}

void Restriction::apply(std::span<ComplexBatch> results) const noexcept {
  const std::size_t open_chunks = batches_for(open_.modes());
  const std::size_t half = open_.sites / 2;
  for (std::size_t signal = 0; signal < signals_; ++signal) {
    set_waves(signal);
    from_whole_.backward(whole_values_);
    // The sites before the origin come last.
    for (const std::size_t part : {0U, 1U}) {
      const std::span<const double> values =
          whole_values_.subspan(part * whole_.sites, whole_.sites);
      std::copy_n(values.begin(), half, &open_values_[part * open_.sites]);
      std::copy_n(values.last(half).begin(), half, &open_values_[part * open_.sites + half]);
    }
    to_open_.forward(open_values_);
    ComplexBatch* const cosines = &results[2 * signal * open_chunks];
    ComplexBatch* const sines = cosines + open_chunks;
    for (std::size_t mode = 0; mode < open_modes_.size(); ++mode) {
      const auto [forward, backward, gain] = open_modes_[mode];
      const Complex first(open_values_[forward], open_values_[open_.sites + forward]);
      const Complex second(open_values_[backward], open_values_[open_.sites + backward]);
      const Complex difference = gain * (first - second);
      cosines[mode / batch_lanes].set(mode % batch_lanes, gain * (first + second));
      sines[mode / batch_lanes].set(mode % batch_lanes, {-difference.imag(), difference.real()});
    }
  }
}

void PathProfile::set_observers(const Harmonics& harmonics, double offset) const noexcept {
  for (std::size_t index = 0; index < observers_.size() * batch_lanes; ++index) {
    const std::size_t mode = index / 2;
    observers_[mode / batch_lanes * 2 + index % 2].set(mode % batch_lanes,
                                                       harmonics.value(mode, index % 2, offset));
  }
}

void PathProfile::evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) noexcept {
  const std::span<const Path> paths = paths_.paths();
  const ComplexBatch& cosines = observers_[2 * chunk];
  const ComplexBatch& sines = observers_[2 * chunk + 1];
  paths_.evaluate(s, chunk, signals.first(paths.size()));
  for (std::size_t index = paths.size(); index-- > 0;) {
    const bool odd = paths[index].odd;
    signals[2 * index + 1] = signals[index] * (odd ? -1.0 * cosines : sines);
    signals[2 * index] = signals[index] * (odd ? sines : cosines);
  }
}

}  // namespace sheetwave::detail
