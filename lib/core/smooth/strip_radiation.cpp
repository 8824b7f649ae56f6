#include "smooth/strip_radiation.hpp"

#include <algorithm>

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
  whole_ = round_up(families * ((rule.count + cells - 1) / cells), chunk_lanes<double>);
  tail_ = tail.count();
  nodes_ = scratch.array<Node>(batches_for(nodes()), batch_lanes);
  shapes_ = scratch.array<double>(waves(), strips.shapes() + 2 * abreast);
  phases_ = scratch.array<ComplexBatch>(batches_for(nodes()), strips.places() / cells);
  couplings_ =
      scratch.array<ComplexBatch>(2 * batches_for(nodes()), strips.ports() * strips.ports());
  weights_ = scratch.array<double>(nodes(), 4);
  products_ = scratch.array<double>(waves(), 2);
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

StripRadiation::SharedEnds::SharedEnds(const StripPart& test, const StripPart& basis) {
  for (std::size_t pair = 0; pair < 4 && test.copy == basis.copy; ++pair) {
    if (test.piece->ends[pair / 2] != basis.piece->ends[pair % 2]) continue;
    // The wave from a high end is the conjugate of that from a low one.
    const double test_sign = pair / 2 == 0 ? 1 : -1;
    const double basis_sign = pair % 2 == 0 ? 1 : -1;
    real += 0.5;
    imaginary += test_sign * basis_sign / 2;
    real_of_test += basis_sign / 2;
    real_of_basis -= test_sign / 2;
  }
}

void StripRadiation::set_shapes(const StripPart& part) const {
  const double half = part.piece->half;
  for (std::size_t node = 0; node < nodes(); ++node) {
    const double z = nodes_[node].wavenumber * half;
    node < whole_ ? part.basis.set_transforms(z, transforms_) : part.basis.set_waves(z, edges_);
    for (std::size_t n = 0; n < part.basis.size(); ++n) {
      double* shape = &shapes_[(part.shape + n) * waves() + node];
      shape[0] = half * (node < whole_ ? transforms_[n] : edges_[n].real());
      if (node >= whole_) shape[tail_] = half * edges_[n].imag();
    }
  }
}

void StripRadiation::prepare() const noexcept {
  std::size_t shapes = 0;
  const auto prepare_part = [&](const StripPart& part) {
    for (std::size_t node = 0; node < nodes(); ++node) {
      phases_[part.place * batches_for(nodes()) + node / batch_lanes].set(
          node % batch_lanes,
          std::polar(1.0, node < whole_ ? nodes_[node].wavenumber * part.centre : 0));
    }
    if (part.shape != shapes) return;
    shapes += part.basis.size();
    set_shapes(part);
  };
  strips_->for_each_part(prepare_part, 1);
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

bool StripRadiation::set_weights(const StripPart& test, const StripPart& basis,
                                 bool with_tail) const {
  const std::size_t count = with_tail ? nodes() : whole_;
  const std::size_t batches = batches_for(nodes());
  bool any = false;
  for (std::size_t batch = 0; batch < batches_for(count); ++batch) {
    ComplexBatch forward = couplings(test.port, basis.port)[2 * batch];
    ComplexBatch backward = couplings(test.port, basis.port)[2 * batch + 1];
    any |= forward[0] != 0.0 || forward[1] != 0.0;
    if (test.place != basis.place) {
      const ComplexBatch turn =
          phases_[test.place * batches + batch] * conjugate(phases_[basis.place * batches + batch]);
      forward = forward * turn;
      backward = backward * conjugate(turn);
    }
    for (std::size_t lane = 0; lane < std::min(batch_lanes, count - batch * batch_lanes); ++lane) {
      const std::size_t node = batch * batch_lanes + lane;
      const Complex ahead = nodes_[node].weights[0] * forward[lane];
      const Complex behind = nodes_[node].weights[1] * backward[lane];
      weights_[node] = (ahead + behind).real();
      weights_[nodes() + node] = (ahead + behind).imag();
      weights_[2 * nodes() + node] = (ahead - behind).real();
      weights_[3 * nodes() + node] = (ahead - behind).imag();
    }
  }
  return any;
}

[[gnu::always_inline]] inline void StripRadiation::set_products(const double* shape,
                                                                std::size_t parity,
                                                                const SharedEnds& shared) const {
  const std::size_t whole = whole_;
  const std::size_t tail = shared.real > 0 ? tail_ : 0;
  for (std::size_t part = 0; part < 2; ++part) {
    const double* own = &weights_[(2 * parity + part) * nodes()];
    // The mixed products have i times the weight of the other parity.
    const double* other = &weights_[(3 - 2 * parity - part) * nodes()];
    const double of_test = part == 0 ? -shared.real_of_test : shared.real_of_test;
    const double of_basis = part == 0 ? -shared.real_of_basis : shared.real_of_basis;
    double* products = &products_[part * waves()];
    SHEETWAVE_INDEPENDENT
    for (std::size_t node = 0; node < whole; ++node) products[node] = own[node] * shape[node];
    SHEETWAVE_INDEPENDENT
    for (std::size_t node = whole; node < whole + tail; ++node) {
      products[node] =
          shared.real * own[node] * shape[node] + of_basis * other[node] * shape[node + tail];
      products[node + tail] =
          shared.imaginary * own[node] * shape[node + tail] + of_test * other[node] * shape[node];
    }
  }
}

/// An entry is i^(m − n) · Σ weight · shape m · shape n. In a part with itself that sum is
/// symmetric.
void StripRadiation::add_block(const ComplexMatrix& matrix, const StripPart& test,
                               const StripPart& basis, std::size_t parity,
                               const SharedEnds& shared) const {
  const std::size_t count = shared.real > 0 ? waves() : whole_;
  const bool symmetric = test.first == basis.first;
  const double mirror = parity == 0 ? 1 : -1;
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    for (std::size_t m = 0; m < test.basis.size(); ++m) {
      set_products(&shapes_[(test.shape + m) * waves()], parity, shared);
      for (std::size_t n = symmetric ? m + parity : (m + parity) % 2; n < basis.basis.size();) {
        const auto sums =
            dots<VectorOf<double, bytes>>(products_.first(count), &products_[waves()],
                                          &shapes_[(basis.shape + n) * waves()], 2 * waves());
        for (std::size_t row = 0; row < abreast && n < basis.basis.size(); ++row, n += 2) {
          const Complex entry = quarter_turns(n + 3 * m) * sums[row];
          matrix.add(test.first + m, basis.first + n, entry);
          if (symmetric && n != m) matrix.add(test.first + n, basis.first + m, mirror * entry);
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
  const auto add_row = [&](const StripPart& test) {
    const auto add_pair = [&](const StripPart& basis) {
      const SharedEnds shared(test, basis);
      if (!set_weights(test, basis, shared.real > 0)) return;
      for (std::size_t parity = 0; parity < (even && test.place == basis.place ? 1 : 2); ++parity)
        add_block(matrix, test, basis, parity, shared);
    };
    strips_->for_each_part(add_pair, 1);
  };
  strips_->for_each_part(add_row, 1);
}

}  // namespace sheetwave::detail
