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
      phases_(scratch.array<ComplexBatch>(batches_for(rule.count), strips.copies())),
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
  strips_->for_each_block([&](const StripBlock& block) {
    const Strip& strip = *block.strip;
    phase(filled_, block) = strip.half * exp_of(Complex(0, -block.centre) * carriers);
    if (block.shape != shapes) return;
    shapes += strip.functions;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      edge_transforms(strip.edges[block.channel], wavenumbers_[filled_].real[lane] * strip.half,
                      work_.first(strip.functions));
      for (std::size_t n = 0; n < strip.functions; ++n)
        shape(filled_, block.shape + n)[lane] = work_[n];
    }
  });
  ++filled_;
  return true;
}

Pair StripSpectra::expand(std::size_t batch, std::size_t port,
                          std::span<const Complex> amounts) const noexcept {
  Pair waves{ComplexBatch::of(0), ComplexBatch::of(0)};
  strips_->for_each_block([&](const StripBlock& block) {
    if (block.port != port) return;
    std::array<ComplexBatch, 2> parities{};
    vectorised([&](auto) SHEETWAVE_INLINE {
      for (std::size_t n = 0; n < block.strip->functions; ++n) {
        const Complex amount = quarter_turns(n) * amounts[block.first + n];
        add_scaled<double>(parities[n % 2].real, amount.real(), shape(batch, block.shape + n));
        add_scaled<double>(parities[n % 2].imaginary, amount.imag(), shape(batch, block.shape + n));
      }
    });
    add_product(waves.forward, 1, parities[0] + parities[1], phase(batch, block));
    add_product(waves.backward, 1, parities[0] - parities[1], conjugate(phase(batch, block)));
  });
  return waves;
}

void StripSpectra::test(std::size_t batch, std::size_t port, const Pair& fields,
                        std::span<Complex> tested) const noexcept {
  strips_->for_each_block([&](const StripBlock& block) {
    if (block.port != port) return;
    const ComplexBatch forward = fields.forward * conjugate(phase(batch, block));
    const ComplexBatch backward = fields.backward * phase(batch, block);
    const std::array parities{forward + backward, forward - backward};
    vectorised([&](auto) SHEETWAVE_INLINE {
      for (std::size_t n = 0; n < block.strip->functions; ++n) {
        const std::span<const double> own = shape(batch, block.shape + n);
        tested[block.first + n] +=
            std::conj(quarter_turns(n)) *
            Complex(dot(own, parities[n % 2].real), dot(own, parities[n % 2].imaginary));
      }
    });
  });
}

}  // namespace sheetwave::detail
