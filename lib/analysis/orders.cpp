#include "sheetwave/analysis/orders.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "cell.hpp"
#include "convergence.hpp"
#include "orders.hpp"
#include "sample.hpp"
#include "sheetwave/reference/exact.hpp"

namespace sheetwave::analysis {
namespace {

using reference::Stack;
using std::numbers::pi;

/// The orders whose wavenumber, `k` + order · `spacing`, is within ±`cone`.
std::vector<int> orders_within(double cone, double k, double spacing) {
  constexpr double most = 1e4;
  if (spacing == 0) return std::abs(k) < cone ? std::vector{0} : std::vector<int>{};
  const auto last = static_cast<int>(std::min(std::ceil((cone - k) / spacing), most)) - 1;
  std::vector<int> orders;
  for (auto order = static_cast<int>(std::max(std::floor((-cone - k) / spacing), -most)) + 1;
       order <= last; ++order)
    orders.push_back(order);
  return orders;
}

/// 1/m, between the wavenumbers of neighbouring orders; zero unless the sample is periodic.
double order_spacing(const Problem& problem) {
  const double period = reference::common_period(problem);
  return period > 0 ? 2 * pi / period : 0;
}

/// At each frequency, for a unit pulse and a unit length.
using Currents = std::vector<std::vector<CurrentElement>>;

/// Those of some marches, under one window. A negative frequency is turned into its positive twin.
Currents marched_currents(const Cell& cell, std::span<const CurrentHistory> histories,
                          const Window& window, std::span<const Complex> pulse,
                          std::span<const double> leaving, int sideband) {
  Currents currents = current_spectra(
      histories, Transform(histories[0].record.waveforms.times, window, leaving), sideband);
  for (std::size_t bin = 0; bin < currents.size(); ++bin) {
    const Complex factor = 1.0 / (pulse[bin] * (cell.length() > 0 ? cell.length() : 1));
    for (CurrentElement& element : currents[bin]) {
      for (Complex& moment : element.moments)
        moment = leaving[bin] < 0 ? std::conj(factor * moment) : factor * moment;
    }
  }
  return currents;
}

/// Sums the waves that currents send out. The sheets of the `background` respond by themselves.
class OrderSum {
 public:
  /// The currents are those of a cell of some `length` (m), whose next is late by `lag` (s).
  OrderSum(const Problem& problem, Stack::Sheets background, const std::vector<double>& frequencies,
           double length, double lag)
      : problem_(problem),
        source_(problem.sources[0]),
        radiation_(Stack(problem, background)),
        slowness_(slowness_of(problem)),
        pace_(pattern_slowness(problem)),
        spacing_(order_spacing(problem)),
        length_(length),
        lag_(lag) {
    spectra_.frequencies = frequencies;
    spectra_.responses.resize(frequencies.size());
    spectra_.modulation = modulation_of(problem).fundamental;
  }

  /// `currents_at(frequencies)` is asked only if the sideband can leave.
  template <class Factory>
  void add_sideband(int sideband, Factory currents_at) {
    std::vector<double> leaving = spectra_.frequencies;
    for (double& frequency : leaving) frequency += sideband * spectra_.modulation;
    Currents currents;
    for (std::size_t bin = 0; bin < leaving.size(); ++bin) {
      if (std::abs(leaving[bin]) < 1e-9 * spectra_.frequencies[bin]) continue;
      radiation_.set_frequency(std::abs(leaving[bin]));
      const double cone = std::max(radiation_.light_cone(0), radiation_.light_cone(1));
      for (const int order : orders_within(cone, wavenumber(bin, 0), spacing_)) {
        if (!is_lit(order, sideband)) continue;
        if (currents.empty()) currents = currents_at(leaving);
        add_wave(currents[bin], bin, order, sideband, leaving[bin] < 0);
      }
    }
  }

  [[nodiscard]] PlaneSpectra finish() {
    for (auto& [key, order] : orders_) spectra_.orders.push_back(std::move(order));
    for (std::size_t bin = 0; bin < spectra_.responses.size(); ++bin) {
      reference::PlaneResponse& response = spectra_.responses[bin];
      const reference::PlaneResponse specular = reference::with_powers(
          response, problem_, {source_.polarization, source_.angle}, spectra_.frequencies[bin]);
      response.rotation = specular.rotation;
      response.ellipticity = specular.ellipticity;
    }
    return std::move(spectra_);
  }

 private:
  [[nodiscard]] double wavenumber(std::size_t bin, int order) const {
    return 2 * pi * spectra_.frequencies[bin] * slowness_ + order * spacing_;
  }

  /// The currents repeat from cell to cell. A wave that does not cannot be among them, nor one that
  /// is out of step with a travelling pattern.
  [[nodiscard]] bool is_lit(int order, int sideband) const {
    const double shift = sideband * spectra_.modulation;
    if (pace_) return std::abs(order * spacing_ - 2 * pi * shift * *pace_) <= 1e-6 * spacing_;
    return is_whole(order * spacing_ * length_ / (2 * pi) - shift * lag_);
  }

  void add_wave(std::span<const CurrentElement> currents, std::size_t bin, int order, int sideband,
                bool negative) {
    const double k = wavenumber(bin, order);
    const bool specular = order == 0 && sideband == 0;
    const auto co = static_cast<std::size_t>(source_.polarization);
    const Amplitudes incident = amplitudes_of(source_);
    const double index = radiation_.stack().front_index(0);
    const Complex field = incident[0] + incident[1] / index;
    const double power = index * std::cos(source_.angle) * std::norm(field);
    radiation_.aim(negative ? -k : k);
    const std::array<Amplitudes, 2> radiated = radiation_.radiated(currents);
    const std::array<Amplitudes, 2> bare = radiation_.scattered(specular ? incident : Amplitudes{});
    for (std::size_t side = 0; side < 2; ++side) {
      const bool propagates = std::abs(k) < radiation_.light_cone(side);
      if (!propagates && !(specular && radiation_.is_lossy(side))) continue;
      const Amplitudes wave{radiated[side][0] + bare[side][0], radiated[side][1] + bare[side][1]};
      const std::array<double, 2> flux = radiation_.flux(side, wave);
      reference::PlaneResponse& response = spectra_.responses[bin];
      reference::Outgoing& outgoing = side == 0 ? response.reflected : response.transmitted;
      outgoing.co_power += flux[co] / power;
      outgoing.cross_power += flux[1 - co] / power;
      Order& own = orders_.try_emplace({order, sideband}, Order{order, sideband}).first->second;
      std::vector<double>& shares = side == 0 ? own.reflected : own.transmitted;
      shares.resize(spectra_.frequencies.size());
      shares[bin] = (flux[0] + flux[1]) / power;
      if (!specular) continue;
      const Amplitudes electric{wave[0], wave[1] / std::sqrt(radiation_.medium(side).permittivity)};
      outgoing.co = electric[co] / field;
      outgoing.cross = electric[1 - co] / field;
    }
  }

  Problem problem_;
  Source source_;
  Radiation radiation_;
  double slowness_;
  std::optional<double> pace_;  ///< the slowness of a travelling pattern
  double spacing_;
  double length_;
  double lag_;
  PlaneSpectra spectra_;
  std::map<std::pair<int, int>, Order> orders_;
};

}  // namespace

std::vector<PlaneSpectra> measure_orders(const study::Job& job, std::span<const Window> windows,
                                         const std::vector<double>& frequencies, int sidebands,
                                         const study::Watcher& watch) {
  const Cell cell(job, sidebands);
  const std::vector<CurrentHistory> histories = cell.record(watch);
  if (!histories[0].record.status) return failed<PlaneSpectra>(histories[0].record.status);
  std::vector<PlaneSpectra> results;
  for (const Window& window : windows) {
    const std::vector<double>& times = histories[0].record.waveforms.times;
    const std::vector<Complex> pulse =
        pulse_spectrum(job.problem, times, Transform(times, window, frequencies));
    OrderSum sum(job.problem, cell.only_strips() ? Stack::Sheets::uniform : Stack::Sheets::none,
                 frequencies, cell.length(), cell.lag());
    for (int sideband = -sidebands; sideband <= sidebands; ++sideband) {
      sum.add_sideband(sideband, [&](std::span<const double> leaving) {
        return marched_currents(cell, histories, window, pulse, leaving, sideband);
      });
    }
    results.push_back(sum.finish());
  }
  return results;
}

PlaneSpectra exact_orders(const Problem& problem, const std::vector<double>& frequencies) {
  const reference::SteadyCurrents steady = reference::steady_currents(problem, frequencies);
  if (!steady.status) return failed<PlaneSpectra>(steady.status)[0];
  OrderSum sum(problem, Stack::Sheets::uniform, frequencies, 0, 0);
  sum.add_sideband(0, [&](std::span<const double>) {
    Currents currents;
    for (const std::vector<reference::SteadyCurrent>& nodes : steady.at_frequency) {
      std::vector<CurrentElement>& elements = currents.emplace_back();
      for (const auto& [position, moments] : nodes) elements.push_back({position, moments});
    }
    return currents;
  });
  PlaneSpectra spectra = sum.finish();
  spectra.closed_form = true;
  spectra.errors.resize(frequencies.size());
  return spectra;
}

std::vector<OrderAngle> order_angles(const Problem& problem, double frequency) {
  std::vector<OrderAngle> angles;
  if (problem.sources.empty() || !(frequency > 0)) return angles;
  Radiation radiation(Stack(problem, Stack::Sheets::none));
  radiation.set_frequency(frequency);
  const double k = radiation.light_cone(0) * std::sin(problem.sources[0].angle);
  const double spacing = order_spacing(problem);
  for (std::size_t side = 0; side < 2; ++side) {
    const double cone = radiation.light_cone(side);
    for (const int order : orders_within(cone, k, spacing)) {
      const double angle = std::asin((k + order * spacing) / cone);
      angles.push_back({order, side == 0, side == 0 ? std::remainder(pi - angle, 2 * pi) : angle});
    }
  }
  return angles;
}

}  // namespace sheetwave::analysis
