#include "smooth/strip_radiation.hpp"

#include <algorithm>

#include "base/arrays.hpp"
#include "smooth/strip_impedance.hpp"

namespace sheetwave::detail {
namespace {

/// Sums that are made at once, so that no addition waits for the one before.
constexpr std::size_t abreast = 4;

/// The products of a complex row with real ones that are `stride` apart.
template <class Vector>
[[gnu::always_inline]] inline std::array<Complex, abreast> dots(std::span<const double> real,
                                                                const double* imaginary,
                                                                const double* rows,
                                                                std::size_t stride) {
  // NOLINTNEXTLINE(*-c-arrays): std::array drops attributes
  typename Vector::Type sums[2 * abreast]{};
  for (std::size_t first = 0; first < real.size(); first += Vector::lanes) {
#pragma GCC unroll 4
    for (std::size_t row = 0; row < abreast; ++row) {
      sums[2 * row] += *Vector::in(&real[first]) * *Vector::in(rows + row * stride + first);
      sums[2 * row + 1] +=
          *Vector::in(imaginary + first) * *Vector::in(rows + row * stride + first);
    }
  }
  std::array<double, 2 * abreast * Vector::lanes> parts;
#pragma GCC unroll 8
  for (std::size_t index = 0; index < 2 * abreast; ++index)
    *Vector::in(&parts[index * Vector::lanes]) = sums[index];
  std::array<Complex, abreast> totals{};
  for (std::size_t row = 0; row < abreast; ++row) {
    for (std::size_t lane = 0; lane < Vector::lanes; ++lane) {
      totals[row] += Complex(parts[2 * row * Vector::lanes + lane],
                             parts[(2 * row + 1) * Vector::lanes + lane]);
    }
  }
  return totals;
}

}  // namespace

StripRadiation::StripRadiation(Arena& scratch, const Layout& layout, const Strips& strips,
                               const WavenumberRule& rule, std::size_t bloch) noexcept
    : context_(layout.context), strips_(&strips) {
  // Of a ring's orders, only those radiate that keep step with the currents from cell to cell.
  const std::size_t cells = strips.cells();
  const std::size_t opposite = (cells - bloch) % cells;
  const std::size_t families = bloch == opposite ? 1 : 2;
  const TailRule tail(rule, strips);
  whole_ = round_up(families * ((rule.whole + cells - 1) / cells), chunk_lanes<double>);
  tail_ = tail.count();
  nodes_ = scratch.array<Node>(batches_for(nodes()), batch_lanes);
  shapes_ = scratch.array<double>(waves(), strips.shapes() + 2 * abreast);
  phases_ = scratch.array<ComplexBatch>(batches_for(nodes()), strips.copies() / cells);
  couplings_ =
      scratch.array<ComplexBatch>(2 * batches_for(nodes()), strips.ports() * strips.ports());
  weights_ = scratch.array<double>(waves(), 4);
  transforms_ = scratch.array<double>(strips.shapes());
  edges_ = scratch.array<Complex>(strips.shapes());
  if (scratch.is_counting()) return;
  for (std::size_t index = 0; index < whole_; ++index) {
    const std::size_t residue = index % families == 0 ? bloch : opposite;
    const auto [position, plain] = rule.node(index / families * cells + residue);
    const double weight = static_cast<double>(cells) * plain * rule.share(position);
    nodes_[index] = {position, {residue == bloch ? weight : 0, residue == opposite ? weight : 0}};
  }
  for (std::size_t index = 0; index < tail_; ++index) {
    const auto [position, weight] = tail.node(index);
    nodes_[whole_ + index] = {position, {weight, weight}};
  }
}

void StripRadiation::set_shapes(const StripBlock& block) const {
  const Strip& strip = *block.strip;
  const Edge edge = strip.edges[block.channel];
  for (std::size_t node = 0; node < nodes(); ++node) {
    const double z = nodes_[node].wavenumber * strip.half;
    node < whole_ ? edge_transforms(edge, z, transforms_.first(strip.functions))
                  : edge_waves(edge, z, edges_.first(strip.functions));
    for (std::size_t n = 0; n < strip.functions; ++n) {
      double* shape = &shapes_[(block.shape + n) * waves() + node];
      shape[0] = strip.half * (node < whole_ ? transforms_[n] : edges_[n].real());
      if (node >= whole_) shape[tail_] = strip.half * edges_[n].imag();
    }
  }
}

void StripRadiation::prepare() const noexcept {
  std::size_t shapes = 0;
  const auto prepare_block = [&](const StripBlock& block) {
    for (std::size_t node = 0; node < whole_; ++node) {
      phases_[block.copy * batches_for(nodes()) + node / batch_lanes].set(
          node % batch_lanes, std::polar(1.0, nodes_[node].wavenumber * block.centre));
    }
    if (block.shape != shapes) return;
    shapes += block.strip->functions;
    set_shapes(block);
  };
  strips_->for_each_block(prepare_block, 1);
}

void StripRadiation::set_couplings(StripSurroundings& surroundings, Complex s,
                                   std::size_t batch) const {
  const std::span<const StripPort> ports = surroundings.ports();
  const std::size_t ways = surroundings.is_slanted() ? 2 : 1;
  ComplexBatch wavenumbers = ComplexBatch::of(0);
  for (std::size_t lane = 0; lane < batch_lanes; ++lane)
    wavenumbers.real[lane] = nodes_[batch * batch_lanes + lane].wavenumber;
  for (std::size_t way = 0; way < ways; ++way) {
    const ComplexBatch slanted = surroundings.tune(s, wavenumbers, way == 0 ? 1 : -1);
    for (std::size_t current = 0; current < ports.size(); ++current) {
      surroundings.excite(current, ComplexBatch::of(-1));
      for (std::size_t field = 0; field < ports.size(); ++field) {
        // In the tail a strip meets only itself.
        if (batch * batch_lanes >= whole_ && ports[field].strip != ports[current].strip) continue;
        const std::span<ComplexBatch> both = couplings(field, current).subspan(2 * batch);
        both[way] = surroundings.field_at(field);
        if (field == current) {
          add_nonlocal_impedance(*context_, *ports[field].strip, ports[field].channel, s, slanted,
                                 both[way]);
        }
        if (ways == 1) both[1] = both[0];
      }
    }
  }
}

bool StripRadiation::set_weights(const StripBlock& test, const StripBlock& basis,
                                 std::size_t parity) const {
  const bool own = test.copy == basis.copy;
  const std::size_t count = own ? nodes() : whole_;
  const std::size_t batches = batches_for(nodes());
  const double sign = parity == 0 ? 1 : -1;
  const std::span<double> real = weights_.first(waves());
  const std::span<double> imaginary = weights_.subspan(waves(), waves());
  for (std::size_t batch = 0; batch < batches_for(count); ++batch) {
    ComplexBatch forward = couplings(test.port, basis.port)[2 * batch];
    ComplexBatch backward = couplings(test.port, basis.port)[2 * batch + 1];
    if (!own) {
      const ComplexBatch turn =
          phases_[test.copy * batches + batch] * conjugate(phases_[basis.copy * batches + batch]);
      forward = forward * turn;
      backward = backward * conjugate(turn);
    }
    for (std::size_t lane = 0; lane < std::min(batch_lanes, count - batch * batch_lanes); ++lane) {
      const std::size_t node = batch * batch_lanes + lane;
      const auto [ahead, behind] = nodes_[node].weights;
      const Complex weight = ahead * forward[lane] + sign * behind * backward[lane];
      real[node] = weight.real();
      imaginary[node] = weight.imag();
    }
  }
  for (const std::span<double> part : {real, imaginary})
    std::copy_n(&part[whole_], tail_, &part[nodes()]);
  return largest_magnitude(real.first(count)) + largest_magnitude(imaginary.first(count)) > 0;
}

/// An entry is i^(m − n) · Σ weight · shape m · shape n. In a block with itself that sum is
/// symmetric.
void StripRadiation::add_block(const ComplexMatrix& matrix, const StripBlock& test,
                               const StripBlock& basis, std::size_t parity) const {
  const std::size_t count = test.copy == basis.copy ? waves() : whole_;
  const bool symmetric = test.first == basis.first;
  const std::span<double> products = weights_.subspan(2 * waves());
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    for (std::size_t m = 0; m < test.strip->functions; ++m) {
      const double* shape = &shapes_[(test.shape + m) * waves()];
      for (std::size_t part = 0; part < 2; ++part) {
        for_each_vector<double, bytes>(count, [&](auto lanes) SHEETWAVE_INLINE {
          lanes.of(&products[part * count]) = lanes.of(&weights_[part * waves()]) * lanes.of(shape);
        });
      }
      for (std::size_t n = symmetric ? m + parity : (m + parity) % 2; n < basis.strip->functions;) {
        const auto sums =
            dots<VectorOf<double, bytes>>(products.first(count), &products[count],
                                          &shapes_[(basis.shape + n) * waves()], 2 * waves());
        for (std::size_t row = 0; row < abreast && n < basis.strip->functions; ++row, n += 2) {
          const Complex entry = quarter_turns(n + 3 * m) * sums[row];
          matrix.add(test.first + m, basis.first + n, entry);
          if (symmetric && n != m)
            matrix.add(test.first + n, basis.first + m, parity == 0 ? entry : -entry);
        }
      }
    }
  });
}

void StripRadiation::add_to(const ComplexMatrix& matrix, StripSurroundings& surroundings,
                            Complex s) const noexcept {
  for (std::size_t batch = 0; batch < batches_for(nodes()); ++batch)
    set_couplings(surroundings, s, batch);
  const bool even = !surroundings.is_slanted() && strips_->cells() == 1;
  const auto add_row = [&](const StripBlock& test) {
    const auto add_pair = [&](const StripBlock& basis) {
      for (std::size_t parity = 0; parity < (even && test.copy == basis.copy ? 1 : 2); ++parity) {
        if (set_weights(test, basis, parity)) add_block(matrix, test, basis, parity);
      }
    };
    strips_->for_each_block(add_pair, 1);
  };
  strips_->for_each_block(add_row, 1);
}

}  // namespace sheetwave::detail
