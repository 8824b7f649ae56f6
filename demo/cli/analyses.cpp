// The commands that derive a result from a march: spectra, energy and far-field.
#include <algorithm>
#include <numbers>

#include "commands.hpp"
#include "console.hpp"
#include "failure.hpp"
#include "session.hpp"
#include "sheetwave/output/formats.hpp"
#include "sheetwave/output/results.hpp"

namespace sheetwave::cli {
namespace {

using scene::Dimension;

bool is_touchstone(const std::string& path) {
  return format_of(path) == Format::s2p || format_of(path) == Format::s4p;
}

/// Runs `analyse` with a watcher that shows its progress, and warns if its march was doubtful.
template <class Analyse>
auto measure(Session& session, const Request& request, Analyse analyse) {
  auto result = [&] {
    ProgressBar bar("marching", request.quiet);
    return analyse([&](const Solver&, double done) { bar.show(done); });
  }();
  session.require(result.status);
  if (result.error_estimate > session.scene().settings.tolerance) {
    session.warn(scene::missed_tolerance(session.scene(), result.error_estimate));
  }
  if (!result.rang_down()) session.warn(scene::still_ringing(session.scene(), result.ringing));
  return result;
}

}  // namespace

void spectra(const Request& request) {
  Session session(request);
  const Paths paths = session.outputs();
  session.claim(paths, {Format::csv, Format::svg, Format::s2p, Format::s4p});
  const scene::Job job = session.scene().job();
  if (std::any_of(paths.begin(), paths.end(), is_touchstone)) {
    const auto parameters = measure(session, request, [&](const study::Watcher& watch) {
      return analysis::scattering_parameters(job, watch);
    });
    for (const std::string& path : paths) {
      if (is_touchstone(path))
        session.put(path, output::touchstone(parameters, format_of(path) == Format::s2p ? 2 : 4));
    }
    // Its first march is the one that a table would be made from, and has had its warnings.
    if (!std::all_of(paths.begin(), paths.end(), is_touchstone))
      session.put(paths, output::spectra_table(analysis::plane_spectra(job)), "spectra");
  } else if (analysis::has_plane_spectra(job.problem)) {
    const auto result = measure(session, request, [&](const study::Watcher& watch) {
      return analysis::plane_spectra(job, watch);
    });
    session.put(paths, output::spectra_table(result), "spectra");
  } else {
    const auto result = measure(session, request, [&](const study::Watcher& watch) {
      return analysis::probe_spectra(job, watch);
    });
    session.put(paths, output::spectra_table(session.scene().probes, result), "spectra");
  }
  session.finish();
}

void energy(const Request& request) {
  Session session(request);
  session.claim(session.outputs());
  scene::Job job = session.scene().job();
  job.problem.energy = true;
  session.put(session.outputs(), output::energy_table(job.problem.run, session.simulate(job)),
              "energy balance");
  session.finish();
}

void far_field(const Request& request) {
  Session session(request);
  session.claim(session.outputs());
  const scene::Job job = session.scene().job();
  double frequency = session.scene().view.frequency;
  if (frequency == 0) frequency = analysis::main_frequency(job.problem);
  if (!request.frequency.empty())
    frequency = quantity("--frequency", request.frequency, Dimension::frequency);
  if (!analysis::can_radiate(job.problem, frequency)) {
    throw Failure(Exit::bad_input,
                  "The pulse has next to nothing at " + shown(frequency, Dimension::frequency) +
                      "; choose a frequency nearer to " +
                      shown(analysis::main_frequency(job.problem), Dimension::frequency));
  }

  const auto pattern = measure(session, request, [&](const study::Watcher& watch) {
    return analysis::far_field(job, frequency, watch);
  });
  const auto lobe =
      std::max_element(pattern.total.begin(), pattern.total.end()) - pattern.total.begin();
  session.remark("main lobe at " +
                 fixed(pattern.angles[static_cast<std::size_t>(lobe)] * 180 / std::numbers::pi, 2) +
                 "° for " + shown(frequency, Dimension::frequency));
  session.put(session.outputs(), output::pattern_table(pattern),
              "far field at " + shown(frequency, Dimension::frequency));
  session.finish();
}

}  // namespace sheetwave::cli
