#include "smooth/open_lattice.hpp"

#include <algorithm>

namespace sheetwave::detail {

Restriction::Restriction(Arena& scratch, const Layout& layout, std::size_t signals,
                         bool symbols) noexcept
    : whole_(layout.closed().harmonics),
      open_(layout.harmonics),
      signals_(signals),
      from_whole_(scratch, whole_),
      to_open_(scratch, open_),
      inputs_(scratch.array<ComplexBatch>(chunks(), 2 * signals)),
      gains_(scratch.array<double>(open_.modes())),
      amplitudes_(scratch.array<double>(whole_.width(), 2)),
      values_(scratch.array<double>(whole_.sites, 2)) {
  for (std::size_t mode = 0; mode < gains_.size(); ++mode)
    gains_[mode] = symbols ? 1 / open_.height(mode) : 1;
}

void Restriction::apply(std::span<ComplexBatch> results) const noexcept {
  const std::size_t open_chunks = batches_for(open_.modes());
  const std::size_t margin = (whole_.sites - open_.sites) / 2;
  for (std::size_t signal = 0; signal < signals_; ++signal) {
    for (std::size_t first = 0; first < whole_.width(); first += batch_lanes) {
      const ComplexBatch& batch =
          input(first % whole_.lanes / batch_lanes)[2 * signal + first / whole_.lanes];
      std::copy(batch.real.begin(), batch.real.end(), &amplitudes_[first]);
      std::copy(batch.imaginary.begin(), batch.imaginary.end(),
                &amplitudes_[whole_.width() + first]);
    }
    from_whole_.to_sites(amplitudes_, values_);
    for (const std::size_t half : {0U, 1U})
      std::copy_n(&values_[half * whole_.sites + margin], open_.sites,
                  &values_[half * open_.sites]);
    to_open_.to_amplitudes(values_.first(2 * open_.sites), amplitudes_);
    for (const std::size_t part : {0U, 1U}) {
      const double* const real = &amplitudes_[part * open_.lanes];
      ComplexBatch* const batches = &results[(2 * signal + part) * open_chunks];
      for (std::size_t mode = 0; mode < gains_.size(); ++mode) {
        batches[mode / batch_lanes].set(
            mode % batch_lanes, gains_[mode] * Complex(real[mode], real[open_.width() + mode]));
      }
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
