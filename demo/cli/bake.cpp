// The command that writes a scene's tables as C.
#include "sheetwave/baker/bake.hpp"

#include "commands.hpp"
#include "failure.hpp"
#include "session.hpp"

namespace sheetwave::cli {
namespace {

/// Zero if the option was not given.
double positive(const char* option, const std::string& text, scene::Dimension dimension) {
  if (text.empty()) return 0;
  const double value = quantity(option, text, dimension);
  if (value <= 0)
    throw Failure(Exit::bad_input, option + std::string(": This must be above zero."));
  return value;
}

}  // namespace

void bake(const Request& request) {
  std::filesystem::path path = request.outputs.front();
  if (request.outputs.size() > 1 || path.extension() != ".c") {
    throw Failure(Exit::bad_input,
                  "--output: give one file whose name ends in .c; its header is written beside it");
  }
  const baker::Request tables{
      .name = path.stem(),
      .ram = positive("--ram", request.ram, scene::Dimension::bytes),
      .flash = positive("--flash", request.flash, scene::Dimension::bytes),
      .stream = request.stream,
      .bandwidth = positive("--bandwidth", request.frequency, scene::Dimension::frequency)};
  const std::vector<std::string> paths{request.outputs.front(), path.replace_extension(".h"), "-"};
  Session session(request);
  session.claim(paths);

  baker::Result result = baker::bake(session.scene(), tables);
  if (!result.errors.empty()) throw Failure(Exit::bad_input, to_string(result.errors.front()));
  for (const scene::Diagnostic& warning : result.warnings) session.warn(warning);
  session.put(paths[2], baker::summary(result));
  session.put(paths[0], std::move(result.source));
  session.put(paths[1], std::move(result.header));
  session.finish();
}

}  // namespace sheetwave::cli
