#include "fourier_modes.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>

#include "pattern.hpp"

namespace sheetwave::reference {
namespace {

using Eigen::Index;
using Eigen::MatrixXcd;
using Eigen::VectorXcd;

constexpr double full_turn = 2 * std::numbers::pi;

/// Solves j = Y·(u + R·j), where Y mixes the orders, and R is the background's field in each.
class FourierModes {
 public:
  FourierModes(const Problem& problem, const Illumination& light, double span, double lead)
      : light_(light),
        waves_(light.stack()),
        probes_(problem.probes),
        period_(common_period(problem)),
        repeats_(is_plane() ? 1 : std::ceil(image_distance(problem, light, span) / period_)),
        lead_(lead) {
    for (const Sheet& sheet : sheets_of(problem)) {
      for (std::size_t channel = 0; channel < 4 && !is_uniform(sheet); ++channel) {
        if (is_driven(problem, light.source(), sheet, channel, period_))
          currents_.push_back({&sheet, light.stack().nearest_plane(sheet.x), channel});
      }
    }
  }

  /// Takes more orders until some of the contour's nodes are exact. False if that is too many.
  bool choose_orders(const Contour& contour) {
    constexpr double most_unknowns = 400;
    VectorXcd last;
    for (orders_ = 6; size() > 0 && static_cast<double>(size()) <= most_unknowns &&
                      cost() * contour.count <= work_limit;
         orders_ += orders_ / 3) {
      const VectorXcd fields = trial_fields(contour);
      if (last.size() > 0 && (fields - last).norm() <= 1e-8 * fields.norm() &&
          is_past_light(contour))
        return true;
      last = fields;
    }
    return false;
  }

  /// In plane waves.
  [[nodiscard]] double cost() const {
    const auto unknowns = static_cast<double>(size());
    return repeats_ * unknowns *
           (unknowns * unknowns / 150 + 4 * static_cast<double>(probes_.size() + 4));
  }

  void add(Complex s, std::span<Phasors> fields) {
    tune(s);
    // A line or a beam is a sum of periodic rows of its like, with all shifts of phase.
    for (double row = 0; row < repeats_; ++row) {
      const double turns = (row - std::floor(repeats_ / 2)) / repeats_;
      add_row(s, is_plane() ? light_.slant(s) : full_turn * turns / period_, fields);
    }
  }

 private:
  struct SheetCurrent {
    const Sheet* sheet;
    std::size_t plane;
    std::size_t channel;
  };

  [[nodiscard]] bool is_plane() const { return light_.source().kind == SourceKind::plane; }
  [[nodiscard]] Index count() const { return std::ssize(currents_); }
  /// The unknowns are [order][current].
  [[nodiscard]] Index size() const { return (2 * orders_ + 1) * count(); }
  [[nodiscard]] const SheetCurrent& current(Index index) const {
    return currents_[static_cast<std::size_t>(index)];
  }

  /// A beam may lie in orders that no trial has reached yet.
  [[nodiscard]] bool is_past_light(const Contour& contour) const {
    return is_plane() || full_turn * static_cast<double>(orders_) / period_ >
                             std::abs(light_.slant({0, contour.top}));
  }

  /// At the probes, with the pulse's weight, for one row.
  [[nodiscard]] VectorXcd trial_fields(const Contour& contour) {
    constexpr int trials = 12;
    std::vector<Complex> all;
    for (int trial = 0; trial < trials; ++trial) {
      const auto [s, weight] =
          contour.node(static_cast<std::size_t>(contour.count * (trial + 0.5) / trials));
      const Complex slant = light_.slant(s);
      std::vector<Phasors> fields(probes_.size());
      tune(s);
      add_row(s, is_plane() ? slant : std::remainder(slant.real(), full_turn / period_), fields);
      for (const Phasors& probe : fields) {
        for (const Complex field : probe) all.push_back(weight * field);
      }
    }
    return VectorXcd::Map(all.data(), std::ssize(all));
  }

  void tune(Complex s) {
    light_.set_frequency(s);
    waves_.set_frequency(s);
    const Index samples = 6 * orders_;
    // The Fourier series of Y, from −2 to 2 times the highest order.
    std::vector<MatrixXcd> series(static_cast<std::size_t>(4 * orders_ + 1),
                                  MatrixXcd::Zero(count(), count()));
    for (Index sample = 0; sample < samples; ++sample) {
      const double turns = static_cast<double>(sample) / static_cast<double>(samples);
      const MatrixXcd own = admittance_at(s, turns * period_) / static_cast<double>(samples);
      double harmonic = -2 * static_cast<double>(orders_);
      for (MatrixXcd& term : series) term += std::polar(1.0, -full_turn * turns * harmonic++) * own;
    }
    admittance_.resize(size(), size());
    for (Index row = 0; row <= 2 * orders_; ++row) {
      for (Index column = 0; column <= 2 * orders_; ++column) {
        admittance_.block(row * count(), column * count(), count(), count()) =
            series[static_cast<std::size_t>(2 * orders_ + row - column)];
      }
    }
  }

  [[nodiscard]] MatrixXcd admittance_at(Complex s, double y) const {
    MatrixXcd matrix = MatrixXcd::Zero(count(), count());
    for (Index row = 0; row < count(); ++row) {
      const ChannelMatrix own = admittance(current(row).sheet->terms, s, y);
      for (Index column = 0; column < count(); ++column) {
        if (current(column).sheet == current(row).sheet)
          matrix(row, column) = own[current(row).channel][current(column).channel];
      }
    }
    return matrix;
  }

  /// The source's field on the sheets, in one order.
  [[nodiscard]] VectorXcd drive(Complex s, Complex k) {
    light_.set_wavenumber(k);
    const Complex amplitude = is_plane() ? 1 : light_.amplitude(k) / (repeats_ * period_);
    const Complex exponent = s * lead_ - Complex(0, is_plane() ? 0 : light_.origin().y) * k;
    VectorXcd fields(count());
    for (Index index = 0; index < count(); ++index)
      fields[index] =
          amplitude * light_.mean_fields(current(index).plane, exponent)[current(index).channel];
    return fields;
  }

  /// What each unit current makes in one order: on the sheets, and then at the probes.
  [[nodiscard]] MatrixXcd responses(Complex s, Complex k) {
    MatrixXcd matrix(count() + 6 * std::ssize(probes_), count());
    waves_.set_wavenumber(k);
    for (Index column = 0; column < count(); ++column) {
      Tangential unit{};
      unit[current(column).channel] = 1;
      waves_.add_currents(current(column).plane, unit);
      waves_.solve();
      Index row = 0;
      for (const SheetCurrent& test : currents_)
        matrix(row++, column) = waves_.mean_fields(test.plane)[test.channel];
      for (const Probe& probe : probes_) {
        const auto [x, y] = probe.position;
        Phasors fields{};
        if (probe.field != Field::incident) {
          add_fields(fields, waves_.fields(waves_.stack().region_at(x), x, Complex(0, y) * k), 1,
                     Complex(0, speed_of_light) * k / s);
        }
        for (const Complex field : fields) matrix(row++, column) = field;
      }
    }
    return matrix;
  }

  void add_row(Complex s, Complex shift, std::span<Phasors> fields) {
    MatrixXcd system = MatrixXcd::Identity(size(), size());
    MatrixXcd seen(6 * std::ssize(probes_), size());
    VectorXcd driven = VectorXcd::Zero(size());
    for (Index order = -orders_; order <= orders_; ++order) {
      const Complex k = shift + full_turn * static_cast<double>(order) / period_;
      const Index first = (order + orders_) * count();
      const MatrixXcd own = responses(s, k);
      const auto columns = admittance_.middleCols(first, count());
      system.middleCols(first, count()) -= columns.lazyProduct(own.topRows(count()));
      seen.middleCols(first, count()) = own.bottomRows(seen.rows());
      if (order == 0 || !is_plane()) driven += columns.lazyProduct(drive(s, k));
    }
    const MatrixXcd currents = Eigen::PartialPivLU<MatrixXcd>(system).solve(MatrixXcd(driven));
    const MatrixXcd sums = seen.lazyProduct(currents);
    for (std::size_t index = 0; index < 6 * fields.size(); ++index)
      fields[index / 6][index % 6] += sums(static_cast<Index>(index));
  }

  Illumination light_;
  StackWaves waves_;
  std::span<const Probe> probes_;
  double period_;
  double repeats_;  ///< periods between a line or a beam and its image
  double lead_;
  std::vector<SheetCurrent> currents_;
  Index orders_ = 0;  ///< each way
  MatrixXcd admittance_;
};

}  // namespace

std::optional<Part> with_fourier_modes(Part part, const Problem& problem, const Illumination& light,
                                       double lead) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  if (!std::all_of(sheets.begin(), sheets.end(), is_smooth) || std::isinf(common_period(problem)))
    return std::nullopt;
  const auto modes =
      std::make_shared<FourierModes>(problem, light, problem.run.end - part.onset, lead);
  if (!modes->choose_orders(part.contour)) return std::nullopt;
  part.cost = modes->cost();
  part.add = [modes](Complex s, std::span<Phasors> fields) { modes->add(s, fields); };
  return part;
}

}  // namespace sheetwave::reference
