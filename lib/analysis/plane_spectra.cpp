// Reflection and transmission of a plane wave, from its march.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "convergence.hpp"
#include "orders.hpp"
#include "radiation.hpp"
#include "sample.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "transform.hpp"

namespace sheetwave::analysis {
namespace {

using reference::Stack;

/// The tolerance is to hold at the edges of the band too, where the pulse is weak.
constexpr double edge_margin = lit_level / 4;

Errors plane_distance(const PlaneSpectra& got, const PlaneSpectra& better) {
  // A share of the power errs by up to twice as much as its amplitude. This lies between the two.
  constexpr double share_scale = std::numbers::sqrt2;
  Errors errors(better.frequencies.size());
  for (std::size_t bin = 0; bin < errors.size(); ++bin) {
    for (const auto side :
         {&reference::PlaneResponse::reflected, &reference::PlaneResponse::transmitted}) {
      const reference::Outgoing& a = got.responses[bin].*side;
      const reference::Outgoing& b = better.responses[bin].*side;
      count_error(errors[bin], std::abs(a.co - b.co));
      count_error(errors[bin], std::abs(a.cross - b.cross));
      count_error(errors[bin], std::abs(a.power() - b.power()), share_scale);
    }
  }
  for (std::size_t index = 0; index < std::min(got.orders.size(), better.orders.size()); ++index) {
    for (const auto side : {&Order::reflected, &Order::transmitted}) {
      const std::vector<double>& a = got.orders[index].*side;
      const std::vector<double>& b = better.orders[index].*side;
      for (std::size_t bin = 0; bin < std::min(a.size(), b.size()); ++bin)
        count_error(errors[bin], std::abs(a[bin] - b[bin]), share_scale);
    }
  }
  return errors;
}

PlaneSpectra closed_form(const Problem& problem, const std::vector<double>& frequencies) {
  const Source& source = problem.sources[0];
  PlaneSpectra spectra;
  spectra.frequencies = frequencies;
  spectra.closed_form = true;
  spectra.errors.resize(frequencies.size());
  for (const double frequency : frequencies) {
    spectra.responses.push_back(
        reference::plane_response(problem, {source.polarization, source.angle}, frequency));
  }
  return spectra;
}

/// From the waveforms of the incident and the reflected wave, and of any that is transmitted.
PlaneSpectra from_faces(const Problem& problem, const study::Waveforms& waveforms,
                        const Window& window, const std::vector<double>& frequencies) {
  const Source& source = problem.sources[0];
  const auto co = static_cast<std::size_t>(source.polarization);
  const Transform transform(waveforms.times, window, frequencies);
  std::vector<std::array<std::vector<Complex>, 2>> waves;
  waves.reserve(waveforms.probes.size());
  for (const std::vector<Fields>& probe : waveforms.probes)
    waves.push_back({transform(probe, Component::ez), transform(probe, Component::hz)});
  Radiation media(Stack(problem, Stack::Sheets::none));
  PlaneSpectra spectra;
  spectra.frequencies = frequencies;
  for (std::size_t bin = 0; bin < frequencies.size(); ++bin) {
    media.set_frequency(frequencies[bin]);
    const auto electric = [&](std::size_t probe, std::size_t wave) -> Complex {
      if (probe >= waves.size()) return 0;
      const Complex index = wave == 0 ? 1 : std::sqrt(media.medium(probe / 2).permittivity);
      return waves[probe][wave][bin] / index;
    };
    const auto outgoing = [&](std::size_t probe) {
      return reference::Outgoing{electric(probe, co) / electric(0, co),
                                 electric(probe, 1 - co) / electric(0, co)};
    };
    spectra.responses.push_back(reference::with_powers({outgoing(1), outgoing(2)}, problem,
                                                       {source.polarization, source.angle},
                                                       frequencies[bin]));
  }
  return spectra;
}

PlaneSpectra uniform_spectra(study::Job job, const std::vector<double>& frequencies,
                             const study::Watcher& watch) {
  const Source& source = job.problem.sources[0];
  const Stack stack(job.problem, Stack::Sheets::none);
  // So close to the faces that the phase needs no correction.
  const double gap = 1e-10 * speed_of_light / reference::band(source.pulse, lit_level).high;
  const auto beside = [gap](double face, double way) {
    return Point{face + way * std::max(gap, 1e-11 * std::abs(face)), 0};
  };
  std::vector probes{Probe{beside(stack.planes().front(), -1), Field::incident},
                     Probe{beside(stack.planes().front(), -1), Field::scattered}};
  if (stack.regions().back().conductivity != unbounded)
    probes.push_back({beside(stack.planes().back(), 1), Field::total});
  job.problem.probes = probes;
  job = fully_sampled(job);
  const auto measure = [&](const study::Job& own, std::span<const Window> windows) {
    const study::Record record = march_once(own, watch);
    if (!record.status) return failed<PlaneSpectra>(record.status);
    std::vector<PlaneSpectra> results;
    for (const Window& window : windows)
      results.push_back(from_faces(own.problem, record.waveforms, window, frequencies));
    return results;
  };
  PlaneSpectra truth = closed_form(job.problem, frequencies);
  if (check(job.problem).code == Code::past_critical_angle) return truth;
  return Convergence<PlaneSpectra>{measure, plane_distance, edge_margin, truth}(job);
}

double brightest(const Order& order) {
  return std::max(worst(order.reflected), worst(order.transmitted));
}

PlaneSpectra order_spectra(const study::Job& job, const std::vector<double>& frequencies,
                           int sidebands, const study::Watcher& watch) {
  const auto measure = [&](const study::Job& marched, std::span<const Window> windows) {
    return measure_orders(marched, windows, frequencies, sidebands, watch);
  };
  // A modulated grating is dear, and its planner's caution mostly covers the band's edges.
  const bool dear = sidebands > 0 && half_extent(job.problem) > 0;
  return Convergence<PlaneSpectra>{measure, plane_distance,
                                   dear ? 0.5 : 4 * edge_margin}(fully_sampled(job, sidebands));
}

/// Takes in more sidebands while the outermost are bright, and drops those that stay dark.
PlaneSpectra sideband_spectra(const study::Job& job, const std::vector<double>& frequencies,
                              const study::Watcher& watch) {
  const double dark = job.settings.tolerance / 100;
  PlaneSpectra spectra;
  double outermost = 0;
  for (const int sidebands : {sideband_orders, 4 * sideband_orders}) {
    spectra = order_spectra(job, frequencies, sidebands, watch);
    outermost = 0;
    for (const Order& order : spectra.orders) {
      if (std::abs(order.sideband) >= sidebands - 1)
        outermost = std::max(outermost, brightest(order));
    }
    if (outermost <= job.settings.tolerance) break;
  }
  for (double& error : spectra.errors) error = std::max(error, outermost);
  spectra.error_estimate = std::max(spectra.error_estimate, outermost);
  std::erase_if(spectra.orders, [dark](const Order& order) {
    return (order.order != 0 || order.sideband != 0) && brightest(order) < dark;
  });
  return spectra;
}

bool repeats(const Problem& problem) {
  return has_one_plane_wave(problem) && std::isfinite(reference::common_period(problem)) &&
         (is_static(problem) || modulation_of(problem).fundamental > 0);
}

}  // namespace

bool has_plane_spectra(const Problem& problem) {
  return repeats(problem) && (is_static(problem) || reference::common_period(problem) > 0);
}

bool has_sidebands(const Problem& problem) { return repeats(problem) && !is_static(problem); }

PlaneSpectra plane_spectra(const study::Job& job, const study::Watcher& watch,
                           std::vector<double> frequencies) {
  Status status = check(job.problem);
  const bool total_reflection = status.code == Code::past_critical_angle;
  if ((status || total_reflection) && !repeats(job.problem))
    status = {Code::spectra_need_plane_wave, Subject::source, 0, "kind"};
  if (!status && status.code != Code::past_critical_angle) return failed<PlaneSpectra>(status)[0];
  Source source = job.problem.sources[0];
  source.amplitude = 1;
  study::Job own = job;
  own.problem.sources = {&source, 1};
  own.problem.probes = {};
  own.problem.view = {};
  own.problem.energy = false;
  if (frequencies.empty()) frequencies = response_frequencies(own.problem);
  if (!is_static(job.problem)) return sideband_spectra(own, frequencies, watch);
  if (reference::common_period(job.problem) > 0) {
    return total_reflection ? exact_orders(own.problem, frequencies)
                            : order_spectra(own, frequencies, 0, watch);
  }
  return uniform_spectra(own, frequencies, watch);
}

}  // namespace sheetwave::analysis
