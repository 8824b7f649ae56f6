#include "smooth/strip_impedance.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "base/arrays.hpp"
#include "model/response.hpp"

namespace sheetwave::detail {

namespace {

/// Between a strip's channels, of one of its sheets at `y` (m).
Eigen::Matrix4cd impedance_of(const Context& context, const Strip& strip, const Sheet& sheet,
                              Complex s, double y, Complex squared_wavenumber,
                              double leak = 0) noexcept {
  Eigen::Matrix4cd admittance = Eigen::Matrix4cd::Zero();
  for (const Term& term : sheet.terms) {
    const Response response = response_of(term, context.plan.time_step);
    const double natural =
        response.resonance == nullptr
            ? 0
            : response.natural_frequency(table_place(sheet, *response.resonance, y), 0);
    admittance +=
        value_on_lattice(sheet, term.scale, y, 0) * response.at(s, natural, squared_wavenumber);
  }
  for (int channel = 0; channel < 4; ++channel) {
    if (!is_nonlocal(sheet)) admittance(channel, channel) += leak;
    if ((strip.channels >> channel & 1U) != 0) continue;
    admittance.row(channel).setZero();
    admittance.col(channel) = Eigen::Vector4cd::Unit(channel);
  }
  // Cofactors would lose twice the digits where the admittance is nearly singular. Eigen's solver
  // for several columns at once has a static variable, which a C program could not link.
  const Eigen::PartialPivLU<Eigen::Matrix4cd> factors(admittance);
  Eigen::Matrix4cd impedance;
  for (int channel = 0; channel < 4; ++channel)
    impedance.col(channel) = factors.solve(Eigen::Vector4cd::Unit(channel));
  return impedance;
}

}  // namespace

void add_nonlocal_impedance(const Context& context, const Strip& strip, std::uint8_t channel,
                            Complex s, const ComplexBatch& wavenumber, ComplexBatch& sum) noexcept {
  const Sheet& sheet =
      sheets_of(context.problem)[static_cast<std::size_t>(__builtin_ctz(strip.sheets))];
  if (is_along_z(channel) || !is_nonlocal(sheet)) return;
  const Complex local = impedance_of(context, strip, sheet, s, 0, 0)(channel, channel);
  for (std::size_t lane = 0; lane < batch_lanes; ++lane) {
    const Complex stiffened = impedance_of(context, strip, sheet, s, 0,
                                           wavenumber[lane] * wavenumber[lane])(channel, channel);
    sum.set(lane, sum[lane] + stiffened - local);
  }
}

[[gnu::always_inline]] inline void StripImpedance::set_overlaps() const {
  for (std::size_t row = 0; row < strip_->unknowns(); ++row) {
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      const std::size_t first = nodes_[node].piece->ends[0] * strip_->unknowns();
      add_scaled(overlaps_.subspan((first + row) * stride_, stride_),
                 nodes_[node].length * values_[node * stride_ + row],
                 values_.subspan(node * stride_));
    }
  }
}

StripImpedance::StripImpedance(Arena& scratch, const Context& context, const Strips& strips,
                               const Strip& strip) noexcept
    : context_(&context),
      strip_(&strip),
      pieces_(strips.pieces(strip).first(strip.sheet_count())),
      stride_(ComplexMatrix::padded(strip.unknowns())) {
  for (std::uint8_t channel = 0, rank = 0; channel < channel_count; ++channel) {
    if ((strip.channels >> channel & 1U) != 0) channels_[rank++] = channel;
  }
  std::size_t count = strips.node_count(strip, NodeRule::products);
  const bool uniform = std::none_of(pieces_.begin(), pieces_.end(), [](const StripPiece& piece) {
    return varies_along_y(*piece.sheet);
  });
  nodes_ = scratch.array<StripNode>(count);
  offsets_ = scratch.array<double>(count);
  values_ = scratch.array<double>(count, stride_);
  integrals_ = scratch.array<double>(stride_);
  overlaps_ = scratch.array<double>(uniform ? pieces_.size() * strip.unknowns() : 0, stride_);
  impedances_ = scratch.array<std::array<Complex, 16>>(uniform ? 0 : count);
  weights_ = scratch.array<Complex>(count);
  if (scratch.is_counting()) return;
  count = 0;
  strips.for_each_node(strip, NodeRule::products, [&](const StripNode& node) {
    for (std::size_t rank = 0; rank < count_bits(strip.channels); ++rank) {
      strips.set_values(strip, channels_[rank], node,
                        values_.subspan(count * stride_ + rank * strip.functions, strip.functions));
    }
    add_scaled(integrals_, node.length, values_.subspan(count * stride_));
    offsets_[count] = node.offset();
    nodes_[count++] = node;
  });
  if (uniform) vectorised([&](auto) SHEETWAVE_INLINE { set_overlaps(); });
}

void StripImpedance::add_uniform(const ComplexMatrix& matrix, std::size_t first,
                                 const StripPiece& piece, Complex s) const {
  const double* overlaps = &overlaps_[piece.ends[0] * strip_->unknowns() * stride_];
  const std::size_t functions = strip_->functions;
  const Eigen::Matrix4cd impedance =
      impedance_of(*context_, *strip_, *piece.sheet, s, 0, 0, piece.leak);
  for (std::size_t index = 0; index < strip_->unknowns() * strip_->copies; ++index) {
    const std::size_t row = index % strip_->unknowns();
    for (std::size_t column = 0; column < strip_->unknowns(); column += functions) {
      const Complex entry = impedance(channels_[row / functions], channels_[column / functions]);
      matrix.add_rows(first + index, first + index - row + column, functions, {&entry, 1},
                      overlaps + row * stride_ + column, 0);
    }
  }
}

void StripImpedance::add_graded(const ComplexMatrix& matrix, std::size_t first, double centre,
                                Complex s) const {
  const std::size_t functions = strip_->functions;
  for (std::size_t node = 0; node < nodes_.size(); ++node) {
    const double y = context_->metres(centre + offsets_[node]);
    Eigen::Matrix4cd::Map(impedances_[node].data()) =
        nodes_[node].length * impedance_of(*context_, *strip_, *nodes_[node].piece->sheet, s, y, 0,
                                           nodes_[node].piece->leak);
  }
  for (std::size_t row = 0; row < strip_->unknowns(); ++row) {
    for (std::size_t column = 0; column < strip_->unknowns(); column += functions) {
      const std::size_t entry =
          channels_[row / functions] + channel_count * channels_[column / functions];
      if (std::all_of(impedances_.begin(), impedances_.end(),
                      [&](const auto& at) { return at[entry] == 0.0; }))
        continue;
      for (std::size_t node = 0; node < nodes_.size(); ++node)
        weights_[node] = impedances_[node][entry] * values_[node * stride_ + row];
      matrix.add_rows(first + row, first + column, functions, weights_, &values_[column], stride_);
    }
  }
}

void StripImpedance::add_to(const ComplexMatrix& matrix, std::size_t first,
                            Complex s) const noexcept {
  if (!overlaps_.empty()) {
    for (const StripPiece& piece : pieces_) add_uniform(matrix, first, piece, s);
    return;
  }
  for (std::size_t copy = 0; copy < strip_->copies; ++copy)
    add_graded(matrix, first + copy * strip_->unknowns(), strip_->centre_of(copy), s);
}

template <class Field>
void StripImpedance::add_tested(const StripBlock& block, Field fields_at,
                                std::span<Complex> moments) const {
  for (std::size_t first = 0; first < nodes_.size(); first += batch_lanes) {
    const std::size_t lanes = std::min(batch_lanes, nodes_.size() - first);
    ComplexBatch places = ComplexBatch::of(block.centre);
    for (std::size_t lane = 0; lane < lanes; ++lane) places.real[lane] += offsets_[first + lane];
    const ComplexBatch fields = fields_at(places);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const Complex weight = nodes_[first + lane].length * fields[lane];
      const double* values = &values_[(first + lane) * stride_ + block.first - block.copy_first];
      for (std::size_t n = 0; n < moments.size(); ++n) moments[n] += weight * values[n];
    }
  }
}

void StripImpedance::set_moments(const StripBlock& block, Complex rate,
                                 std::span<Complex> moments) const noexcept {
  if (rate == 0.0) {
    std::copy_n(&integrals_[block.first - block.copy_first], moments.size(), moments.begin());
    return;
  }
  std::fill(moments.begin(), moments.end(), Complex{});
  add_tested(block, [&](const ComplexBatch& y) { return exp_of(-rate * y); }, moments);
}

void StripImpedance::add_moments(const StripBlock& block, const ComplexBatch& wavenumbers,
                                 const ComplexBatch& amplitudes,
                                 std::span<Complex> moments) const noexcept {
  const auto by_horner = [&](const ComplexBatch& y) {
    const Complex i(0, 1);
    const ComplexBatch turn = exp_of(i * (wavenumbers[1 % batch_lanes] - wavenumbers[0]) * y);
    ComplexBatch sum = ComplexBatch::of(0);
    for (std::size_t lane = batch_lanes; lane-- > 0;) sum = amplitudes[lane] + sum * turn;
    return sum * exp_of(i * wavenumbers[0] * y);
  };
  add_tested(block, by_horner, moments);
}

}  // namespace sheetwave::detail
