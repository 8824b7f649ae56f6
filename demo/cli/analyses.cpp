// The commands that derive a result from a march: spectra, energy and far-field.
#include "sheetwave/output/analyses.hpp"

#include <algorithm>

#include "commands.hpp"
#include "console.hpp"
#include "failure.hpp"
#include "session.hpp"
#include "sheetwave/output/formats.hpp"
#include "sheetwave/output/results.hpp"

namespace sheetwave::cli {
namespace {

bool is_touchstone(const std::string& path) {
  return format_of(path) == Format::s2p || format_of(path) == Format::s4p;
}

/// Runs `analyse` with a watcher that shows its progress.
template <class Analyse>
auto with_progress(const Request& request, Analyse analyse) {
  ProgressBar bar("marching", request.quiet);
  return analyse([&](const Solver&, double done) { bar.show(done); });
}

/// Ends the program if the findings hold an error.
void require(const output::Findings& findings) {
  if (findings.errors.empty()) return;
  const Code code = findings.status.code;
  Exit exit = code == Code::block_too_small ? Exit::io_failure : Exit::bad_input;
  if (code == Code::diverged || code == Code::runaway_gain) exit = Exit::diverged;
  throw Failure(exit, to_string(findings.errors[0]));
}

void tell(Session& session, const output::Findings& findings) {
  for (const std::string& note : findings.notes) session.remark(note);
  for (const scene::Diagnostic& warning : findings.warnings) session.warn(warning);
}

/// A march that broke down may leave a table, which is written before the program ends.
void write(Session& session, const output::Findings& findings, const std::string& subject) {
  if (findings.table.columns.empty()) require(findings);
  session.put(session.outputs(), findings.table, subject);
  session.finish();
  require(findings);
}

void put_touchstone(Session& session, const Request& request) {
  const scene::Job job = session.scene().job();
  const auto parameters = with_progress(request, [&](const study::Watcher& watch) {
    return analysis::scattering_parameters(job, watch);
  });
  output::Findings findings = output::judge(session.scene(), parameters, parameters.frequencies);
  const Code code = parameters.status.code;
  if (code == Code::lossy_incidence || code == Code::past_critical_angle) {
    findings.errors[0].message =
        "Touchstone needs a port behind the sample, and no plane wave can come from there. Write "
        "a .csv file, or end the sample with vacuum or a perfect conductor.";
  }
  require(findings);
  if (parameters.closed_form) findings.notes.emplace_back(output::closed_form_note);
  tell(session, findings);
  for (const std::string& path : session.outputs()) {
    if (is_touchstone(path))
      session.put(path, output::touchstone(parameters, format_of(path) == Format::s2p ? 2 : 4));
  }
}

}  // namespace

void spectra(const Request& request) {
  Session session(request);
  const Paths paths = session.outputs();
  session.claim(paths, {Format::csv, Format::svg, Format::s2p, Format::s4p});
  const auto networks = std::count_if(paths.begin(), paths.end(), is_touchstone);
  if (networks > 0) put_touchstone(session, request);
  if (networks == std::ssize(paths)) {
    session.finish();
    return;
  }
  const output::Findings findings = with_progress(request, [&](const study::Watcher& watch) {
    return output::spectra(session.scene(), watch);
  });
  // The table is the first column of a scattering matrix, which has had its warnings.
  if (networks == 0) tell(session, findings);
  write(session, findings, "spectra");
}

void energy(const Request& request) {
  Session session(request);
  session.claim(session.outputs());
  const output::Findings findings = with_progress(
      request, [&](const study::Watcher& watch) { return output::energy(session.scene(), watch); });
  if (findings.errors.empty())
    session.remark("estimated error " + in_decibels(findings.error_estimate));
  tell(session, findings);
  write(session, findings, "energy balance");
}

void far_field(const Request& request) {
  Session session(request);
  session.claim(session.outputs());
  double frequency = 0;
  if (!request.frequency.empty()) {
    frequency = quantity("--frequency", request.frequency, scene::Dimension::frequency);
    if (frequency == 0) throw Failure(Exit::bad_input, "--frequency: must be above zero");
  }
  const output::Findings findings = with_progress(request, [&](const study::Watcher& watch) {
    return output::far_field(session.scene(), frequency, watch);
  });
  tell(session, findings);
  write(session, findings, findings.table.title);
}

}  // namespace sheetwave::cli
