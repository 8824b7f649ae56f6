#include "smooth/strip_spectra.hpp"

#include <algorithm>

#include "base/arrays.hpp"

namespace sheetwave::detail {

StripSpectra::StripSpectra(Arena& scratch, const Strips& strips,
                           const WavenumberRule& rule) noexcept
    : strips_(&strips),
      rule_(rule),
      wavenumbers_(scratch.array<ComplexBatch>(batches_for(rule.count))),
      weights_(scratch.array<ComplexBatch>(batches_for(rule.count))),
      shapes_(scratch.array<double>(batches_for(rule.count), strips.shapes() * batch_lanes)),
      phases_(scratch.array<ComplexBatch>(batches_for(rule.count), strips.places())),
      work_(scratch.array<double>(strips.shapes())) {}

bool StripSpectra::prepare() noexcept {
  if (filled_ == batches()) return false;
  const std::size_t first = filled_ * batch_lanes;
  const std::size_t lanes = std::min(batch_lanes, rule_.count - first);
  ComplexBatch carriers = ComplexBatch::of(0);
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const GaussNode node = rule_.node(first + lane);
    wavenumbers_[filled_].real[lane] = node.position;
    weights_[filled_].real[lane] = node.weight;
    carriers.real[lane] = rule_.carrier(first + lane);
  }
  std::size_t shapes = 0;
  strips_->for_each_part([&](const StripPart& part) {
    phase(filled_, part) = part.piece->half * exp_of(Complex(0, -part.centre) * carriers);
    if (part.shape != shapes) return;
    shapes += part.basis.size();
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      part.basis.set_transforms(wavenumbers_[filled_].real[lane] * part.piece->half, work_);
      for (std::size_t n = 0; n < part.basis.size(); ++n)
        shape(filled_, part.shape + n)[lane] = work_[n];
    }
  });
  ++filled_;
  return true;
}

Pair StripSpectra::expand(std::size_t batch, std::size_t port,
                          std::span<const Complex> amounts) const noexcept {
  Pair waves{ComplexBatch::of(0), ComplexBatch::of(0)};
  strips_->for_each_part([&](const StripPart& part) {
    if (part.port != port) return;
    std::array<ComplexBatch, 2> parities{};
    vectorised([&](auto) SHEETWAVE_INLINE {
      for (std::size_t n = 0; n < part.basis.size(); ++n) {
        const Complex amount = quarter_turns(n) * amounts[part.first + n];
        add_scaled<double>(parities[n % 2].real, amount.real(), shape(batch, part.shape + n));
        add_scaled<double>(parities[n % 2].imaginary, amount.imag(), shape(batch, part.shape + n));
      }
    });
    add_product(waves.forward, 1, parities[0] + parities[1], phase(batch, part));
    add_product(waves.backward, 1, parities[0] - parities[1], conjugate(phase(batch, part)));
  });
  return waves;
}

void StripSpectra::test(std::size_t batch, std::size_t port, const Pair& fields,
                        std::span<Complex> tested) const noexcept {
  strips_->for_each_part([&](const StripPart& part) {
    if (part.port != port) return;
    const ComplexBatch forward = fields.forward * conjugate(phase(batch, part));
    const ComplexBatch backward = fields.backward * phase(batch, part);
    const std::array parities{forward + backward, forward - backward};
    vectorised([&](auto) SHEETWAVE_INLINE {
      for (std::size_t n = 0; n < part.basis.size(); ++n) {
        const std::span<const double> own = shape(batch, part.shape + n);
        tested[part.first + n] +=
            std::conj(quarter_turns(n)) *
            Complex(dot(own, parities[n % 2].real), dot(own, parities[n % 2].imaginary));
      }
    });
  });
}

}  // namespace sheetwave::detail
