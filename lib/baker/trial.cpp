#include "trial.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/pattern.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::baker {
namespace {

// In widths of the pulse that stands for a stream.
constexpr double lead_in = 7;
constexpr double watched_widths = 1000;
/// A modulated sample's history costs too much for that.
constexpr double watched_modulated = 100;
constexpr double most_samples = 1e6;

}  // namespace

Trial::Trial(const scene::Scene& scene, const Request& request, double error) {
  scene::Scene finer = scene;
  if (request.stream) {
    const Pulse streamed{.shape = Shape::streamed, .bandwidth = request.bandwidth};
    fed_ = {.width = 1 / detail::band_of(streamed, scene.run).spread};
    scene::Source& source = finer.sources.front();
    source.pulse = fed_;
    source.delay += scene.run.start + lead_in * fed_.width;
    const double widths =
        detail::is_modulated(scene.job().problem) ? watched_modulated : watched_widths;
    const double watched = std::min(widths * fed_.width, most_samples * scene.run.sample_interval);
    finer.run.end = std::max(scene.run.end, scene.run.start + watched);
  }
  finer.settings = {.tolerance = error / 3, .memory = scene.settings.memory};
  finer.precision = Precision::float64;
  job_ = finer.job();
  reference_ = study::simulate(job_, [&](const Solver&, double) { request.poll(); });
  for (std::size_t probe = 0; probe < scene.probes.size() && status(); ++probe) {
    for (const Component component : scene.probes[probe].components) add_output(probe, component);
  }
}

void Trial::add_output(std::size_t probe, Component component) {
  const std::vector<Fields>& samples = reference_.waveforms.probes[probe];
  const auto product = [&](Component first, Component second) {
    double sum = 0;
    for (const Fields& fields : samples) sum += fields[first] * fields[second];
    return sum;
  };
  for (const Output& earlier : outputs_) {
    if (earlier.probe != probe || earlier.marched != earlier.component) continue;
    const double ratio =
        product(component, earlier.marched) / product(earlier.marched, earlier.marched);
    double residual = 0;
    for (const Fields& fields : samples)
      residual += std::pow(fields[component] - ratio * fields[earlier.marched], 2);
    if (residual <= 1e-18 * product(component, component)) {
      outputs_.push_back({probe, component, earlier.marched, ratio});
      return;
    }
  }
  outputs_.push_back({probe, component, component});
}

double Trial::error_of(const Image& image) const {
  const Run& run = job_.problem.run;
  const Device device(image, image.sizes.state);
  double fed = 0;
  const auto advance = [&] {
    if (fed_.width == 0) return sheetwave_baked_step(device.march());
    const double time = fed++ * run.sample_interval - lead_in * fed_.width;
    return sheetwave_baked_feed(device.march(), value_at(fed_, time));
  };
  for (auto early = std::lround(image.latency / run.sample_interval); early > 0; --early) advance();

  constexpr std::array members{&Fields::ex, &Fields::ey, &Fields::ez,
                               &Fields::hx, &Fields::hy, &Fields::hz};
  study::ErrorMeter meter(job_.problem.probes);
  std::vector<Fields> probes(job_.problem.probes.size());
  for (std::size_t sample = 0; sample < reference_.waveforms.times.size(); ++sample) {
    if (!advance()) return unbounded;
    for (std::size_t column = 0; column < outputs_.size(); ++column) {
      const Output& output = outputs_[column];
      probes[output.probe].*members[static_cast<std::size_t>(output.component)] =
          sheetwave_baked_column(device.march(), column);
    }
    for (std::size_t probe = 0; probe < probes.size(); ++probe)
      meter.add(probe, reference_.waveforms.probes[probe][sample], probes[probe]);
  }
  return meter.worst() + reference_.error_estimate;
}

}  // namespace sheetwave::baker
