// The command that turns measured data into terms.
#include "sheetwave/fit/fit.hpp"

#include <algorithm>

#include "commands.hpp"
#include "console.hpp"
#include "failure.hpp"
#include "session.hpp"

namespace sheetwave::cli {

void fit_terms(const Request& request) {
  std::vector<FileIdentity> files;
  fit::Request data{.data = {shown_name(request.data), load_file(request.data, files)},
                    .options = request.fit_options};
  if (!request.reference.empty()) {
    data.reference = {shown_name(request.reference), load_file(request.reference, files)};
  }
  std::vector<std::string> paths = request.outputs;
  const auto takes_terms = [](const std::string& path) {
    return format_of(path) == Format::unnamed;
  };
  if (std::none_of(paths.begin(), paths.end(), takes_terms)) paths.emplace_back("-");
  Outputs outputs;
  for (const std::string& path : paths) {
    if (!takes_terms(path) && format_of(path) != Format::svg && format_of(path) != Format::csv) {
      throw Failure(Exit::bad_input,
                    path + ": this result can be written only as .toml or .svg or .csv");
    }
    outputs.claim(path, files);
  }

  const fit::Result result = fit::fit(data);
  if (!result.errors.empty()) throw Failure(Exit::bad_input, to_string(result.errors.front()));
  for (const std::string& note : result.notes) {
    if (!request.quiet) say("", note.c_str());
  }
  for (const scene::Diagnostic& warning : result.warnings)
    say("warning: ", to_string(warning).c_str());
  for (const std::string& path : paths) {
    if (takes_terms(path)) outputs.put(path, result.toml);
    if (format_of(path) == Format::svg) outputs.put(path, output::svg(result.comparison));
    if (format_of(path) == Format::csv) outputs.put(path, output::csv(result.comparison));
  }
  outputs.commit();
}

}  // namespace sheetwave::cli
