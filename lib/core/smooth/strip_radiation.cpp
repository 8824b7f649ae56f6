#include "smooth/strip_radiation.hpp"

#include <algorithm>

#include "model/response.hpp"
#include "smooth/strip_impedance.hpp"

namespace sheetwave::detail {

Tangential field_among_sheets(const UniformStack& stack, const Emitter& emitter,
                              Polarization polarization, Plane plane, int side) noexcept {
  Tangential sum;
  if (polarization == emitter.polarization)
    stack.surroundings().add_field(emitter, plane, side, sum);
  stack.add_field(polarization, plane, side, sum);
  return sum;
}

StripRadiation::StripRadiation(Arena& scratch, const Layout& layout, const Strips& strips,
                               const WavenumberRule& rule) noexcept
    : layout_(&layout),
      strips_(&strips),
      tail_(rule, strips),
      whole_(std::min(rule.below(rule.handover + rule.handover_reach), rule.count)),
      stride_(ComplexMatrix::padded(strips.unknowns())),
      nodes_(scratch.array<GaussNode>(nodes())),
      rows_(scratch.array<double>(2 * waves(), stride_)),
      columns_(scratch.array<double>(2 * waves(), strips.unknowns())),
      couplings_(scratch.array<Complex>(2 * nodes(), strips.ports() * strips.ports())),
      work_(scratch.array<Complex>(std::max(2 * waves(), strips.unknowns()))) {
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    nodes_[index] = index < whole_ ? rule.node(index) : tail_.node(index - whole_);
    if (index < whole_) nodes_[index].weight *= rule.share(nodes_[index].position);
  }
}

void StripRadiation::set_row(std::size_t wave, std::size_t unknown, Complex transform) const {
  rows_[2 * wave * stride_ + unknown] = columns_[2 * (unknown * waves() + wave)] = transform.real();
  rows_[(2 * wave + 1) * stride_ + unknown] = columns_[2 * (unknown * waves() + wave) + 1] =
      transform.imag();
}

void StripRadiation::set_rows(const StripSpectra& spectra) const noexcept {
  for (std::size_t node = 0; node < whole_; ++node) {
    const std::span<const ComplexBatch> transforms = spectra.transforms(node / batch_lanes);
    for (std::size_t unknown = 0; unknown < transforms.size(); ++unknown)
      set_row(node, unknown, transforms[unknown][node % batch_lanes]);
  }
  strips_->for_each_block([&](const StripBlock& block) {
    const Strip& strip = *block.strip;
    for (std::size_t node = 0; node < tail_.count(); ++node) {
      edge_waves(strip.edges[block.channel], nodes_[whole_ + node].position * strip.half,
                 work_.first(strip.functions));
      for (std::size_t n = 0; n < strip.functions; ++n) {
        set_row(whole_ + 2 * node, block.first + n, strip.half * work_[n]);
        set_row(whole_ + 2 * node + 1, block.first + n,
                (n % 2 == 0 ? strip.half : -strip.half) * std::conj(work_[n]));
      }
    }
  });
}

void StripRadiation::add_couplings(UniformStack& stack, std::span<const StripPort> ports, Complex s,
                                   std::size_t first, double direction) const {
  const Complex i(0, 1);
  const bool slanted = layout_->slowness != 0;
  const std::size_t lanes = std::min(batch_lanes, nodes() - first);
  ComplexBatch wavenumber = ComplexBatch::of(i * s * layout_->slowness);
  for (std::size_t lane = 0; lane < lanes; ++lane)
    wavenumber.real[lane] += direction * nodes_[first + lane].position;
  stack.tune(s, wavenumber);
  const ComplexBatch unit = ComplexBatch::of(-1);
  for (std::size_t current = 0; current < ports.size(); ++current) {
    const Emitter emitter = emitter_of(ports[current].plane, ports[current].channel, unit);
    stack.excite(emitter, 0);
    for (std::size_t field = 0; field < ports.size(); ++field) {
      const StripPort& port = ports[field];
      ComplexBatch coupling =
          field_of(field_among_sheets(stack, emitter, polarization_of(port.channel), port.plane, 0),
                   port.channel);
      if (field == current)
        add_nonlocal_impedance(*layout_->context, *port.strip, port.channel, s, wavenumber,
                               coupling);
      const std::span<Complex> sums = couplings(field, current).subspan(2 * first);
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const Complex weighted = nodes_[first + lane].weight * coupling[lane];
        sums[2 * lane] += slanted ? weighted : 2.0 * weighted;
        if (slanted) sums[2 * lane + 1] += direction * i * weighted;
      }
    }
  }
}

/// An edge's wave meets only its own strip.
void StripRadiation::add_block(const ComplexMatrix& matrix, const StripBlock& test,
                               const StripBlock& basis) const {
  const std::span<const Complex> sums = couplings(test.port, basis.port);
  if (std::all_of(sums.begin(), sums.end(), [](Complex sum) { return sum == 0.0; })) return;
  const std::size_t count = test.copy_first == basis.copy_first ? waves() : whole_;
  for (std::size_t row = test.first; row < test.first + test.strip->functions; ++row) {
    const double* transform = &columns_[2 * row * waves()];
    vectorised([&](auto) SHEETWAVE_INLINE {
      for (std::size_t wave = 0; wave < count; ++wave) {
        const std::size_t node = wave < whole_ ? wave : (wave + whole_) / 2;
        work_[2 * wave] =
            sums[2 * node] * transform[2 * wave] - sums[2 * node + 1] * transform[2 * wave + 1];
        work_[2 * wave + 1] =
            sums[2 * node] * transform[2 * wave + 1] + sums[2 * node + 1] * transform[2 * wave];
      }
    });
    matrix.add_rows(row, basis.first, basis.strip->functions, work_.first(2 * count),
                    &rows_[basis.first], stride_);
  }
}

void StripRadiation::add_to(const ComplexMatrix& matrix, UniformStack& stack,
                            std::span<const StripPort> ports, Complex s) const noexcept {
  std::fill(couplings_.begin(), couplings_.end(), Complex{});
  for (std::size_t first = 0; first < nodes(); first += batch_lanes) {
    add_couplings(stack, ports, s, first, 1);
    if (layout_->slowness != 0) add_couplings(stack, ports, s, first, -1);
  }
  strips_->for_each_block([&](const StripBlock& test) {
    strips_->for_each_block([&](const StripBlock& basis) { add_block(matrix, test, basis); });
  });
}

}  // namespace sheetwave::detail
