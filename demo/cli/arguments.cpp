#include "arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <array>
#include <cctype>
#include <sstream>
#include <string_view>

#include "commands.hpp"
#include "failure.hpp"
#include "outputs.hpp"
#include "sheetwave/fit/fit.hpp"
#include "sheetwave/version.h"

namespace sheetwave::cli {
namespace {

/// The parser takes the word after an option for its value, even if that is the next option.
std::string refuse_option(const std::string& value) {
  const std::size_t dashes = value.find_first_not_of('-');
  const bool is_option = dashes > 0 && dashes != std::string::npos &&
                         std::isalpha(static_cast<unsigned char>(value[dashes])) != 0;
  if (!is_option) return {};
  return "its value is missing before " + value + "; for a file of that name, write ./" + value;
}

/// Each use of the option adds one value, so that it never swallows the scene's name.
CLI::Option* add_list(CLI::App& app, const char* names, std::vector<std::string>& values,
                      const char* type, const char* help) {
  return app.add_option(names, values, help)
      ->type_name(type)
      ->allow_extra_args(false)
      ->check(refuse_option);
}

void add_scene(CLI::App& app, Request& request) {
  app.add_option("SCENE", request.scene, "A file, - for standard input, or a built-in scene")
      ->type_name("")
      ->required();
  add_list(app, "--set", request.overrides, "KEY=VALUE",
           "Override a key by its dotted path, as sheet.1.x or layer.0.index");
  app.add_flag("-q,--quiet", request.quiet, "Print only warnings and errors beside the results");
}

void add_table(CLI::App& app, Request& request) {
  add_scene(app, request);
  add_list(app, "-o,--output", request.outputs, "FILE",
           "CSV, or a plot if it ends in .svg [standard output]");
}

void add_report(CLI::App& app, Request& request) {
  add_list(app, "--report", request.reports, "FILE", "The grid, the memory and the error, as JSON");
}

void add_run(CLI::App& app, Request& request) {
  add_table(app, request);
  add_report(app, request);
  add_list(app, "--boundary-error", request.boundary_errors, "FILE",
           "The boundary error over time, as CSV or .svg");
}

void add_verify(CLI::App& app, Request& request) {
  add_scene(app, request);
  add_list(app, "-o,--output", request.outputs, "FILE",
           "The error over time, e_rel(t), as CSV or .svg");
  add_list(app, "--exact", request.exact, "FILE", "The exact waveforms, as CSV or .svg");
  add_report(app, request);
}

void add_plan(CLI::App& app, Request& request) {
  add_scene(app, request);
  add_report(app, request);
}

void add_scenes(CLI::App& app, Request& request) {
  app.add_option("NAME", request.scene, "The scene to print as TOML")->type_name("");
}

void add_spectra(CLI::App& app, Request& request) {
  add_scene(app, request);
  add_list(app, "-o,--output", request.outputs, "FILE",
           "CSV, .svg, or Touchstone .s2p or .s4p [standard output]");
}

void add_far_field(CLI::App& app, Request& request) {
  add_table(app, request);
  app.add_option("--frequency", request.frequency,
                 "Such as 10THz [view.frequency, or the pulse's peak]")
      ->type_name("FREQUENCY");
}

void add_snapshot(CLI::App& app, Request& request) {
  add_scene(app, request);
  add_list(app, "-o,--output", request.outputs, "FILE", "The array [time][Ez, Hz][y][x], as .npy")
      ->required();
  add_list(app, "--time", request.times, "TIME", "Such as 90fs; the nearest sample is taken")
      ->required();
  app.add_option("--field", request.field, "total, scattered or incident [view.field]")
      ->type_name("FIELD");
  app.add_option("--cells", request.cells, "Along the longer side of the view [256]")
      ->type_name("COUNT");
}

void add_fit(CLI::App& app, Request& request) {
  app.add_option("DATA", request.data, "n and k, a table, Touchstone, or a sample's trace")
      ->type_name("")
      ->required();
  add_list(app, "-o,--output", request.outputs, "FILE",
           "The terms [standard output], or data and fit as .svg or .csv");
  app.add_option("--reference", request.reference, "The bare substrate's trace")
      ->type_name("FILE")
      ->check(refuse_option);
  for (const fit::Option& option : fit::options()) {
    const std::string name(option.name);
    const auto keep = [&request, name](const std::string& value) {
      request.fit_options[name] = value;
    };
    app.add_option_function<std::string>("--" + name, keep, std::string(option.help))
        ->type_name(std::string(option.value))
        ->check(refuse_option);
  }
  app.add_flag("-q,--quiet", request.quiet, "Print only warnings and errors beside the results");
}

void add_bake(CLI::App& app, Request& request) {
  add_scene(app, request);
  add_list(app, "-o,--output", request.outputs, "NAME.c", "The tables; NAME.h is written beside it")
      ->required();
  app.add_option("--ram", request.ram, "Such as 64KiB; take the most accurate tables that fit")
      ->type_name("SIZE");
  app.add_option("--flash", request.flash, "The same for the tables and the code")
      ->type_name("SIZE");
  app.add_flag("--stream", request.stream, "Feed the first source's pulse on the device, for ever");
  app.add_option("--bandwidth", request.frequency,
                 "The top of that stream [an eighth of the sample rate]")
      ->type_name("FREQUENCY");
}

struct Command {
  const char* name;
  const char* summary;
  void (*add_options)(CLI::App&, Request&);
  void (*execute)(const Request&);
  const char* examples;
};

constexpr std::array commands{
    Command{
        "run", "March a scene and write its probes' waveforms", add_run, run,
        "  sheetwave run graphene > graphene.csv\n"
        "  sheetwave run my.toml -o my.csv -o my.svg --report my.json\n"
        "  sheetwave run graphene --set solver.tolerance=1e-5 --set \"sheet.term.0.bias=3 T\"\n"},
    Command{"verify", "Print each column's error against the exact solution", add_verify, verify,
            "  sheetwave verify graphene --set solver.scheme=filament -o error.svg\n"},
    Command{"plan", "Print the stack, the grid and the bytes, without marching", add_plan,
            show_plan,
            "  sheetwave plan graphene --set solver.precision=float --set solver.memory=320KiB\n"},
    Command{"scenes", "List the built-in scenes, or print one", add_scenes, scenes,
            "  sheetwave scenes graphene > my.toml\n"},
    Command{"spectra", "Write reflection and transmission, or the probes' spectra", add_spectra,
            spectra, "  sheetwave spectra faraday-oblique -o faraday.svg -o faraday.s4p\n"},
    Command{"energy", "Write the energy balance over time", add_table, energy,
            "  sheetwave energy modulated -o energy.svg\n"},
    Command{"far-field", "Write the far-field pattern at one frequency", add_far_field, far_field,
            "  sheetwave far-field strip --frequency 3GHz -o pattern.svg\n"},
    Command{"snapshot", "Write Ez and Hz on a grid, for NumPy", add_snapshot, snapshot,
            "  sheetwave snapshot graphene --time 60fs --time 120fs -o fields.npy\n"},
    Command{"fit", "Turn measured data into passive terms for a scene", add_fit, fit_terms,
            "  sheetwave fit film.yml --thickness 0.34nm -o terms.toml -o fit.svg\n"
            "  sheetwave fit cell.s2p --distance-before 5mm --distance-after 5mm\n"
            "  sheetwave fit sample.dat --reference bare.dat --index-after 3.42\n"},
    Command{"bake", "Write a scene's tables as constant C data, for firmware", add_bake, bake,
            "  sheetwave bake graphene -o graphene.c\n"
            "  sheetwave bake faraday-oblique --stream --ram 8KiB --flash 64KiB -o film.c\n"},
};

std::string overview() {
  std::string text = "Examples:\n";
  for (const Command& command : commands) text += command.examples;
  return text +
         "\nsheetwave COMMAND --help lists a command's options.\n"
         "Exit codes: 0 done, 1 a file could not be read or written, 2 bad input, 3 diverged.";
}

const Command* find_command(std::string_view name) {
  for (const Command& command : commands) {
    if (name == command.name) return &command;
  }
  return nullptr;
}

}  // namespace

Request parse_arguments(int count, const char* const* words) {
  const std::string first = count > 1 ? words[1] : "--help";
  const Command* chosen = find_command(first);
  if (chosen == nullptr && !first.starts_with('-')) {
    std::string names;
    for (const Command& command : commands)
      names.append(names.empty() ? "" : ", ").append(command.name);
    throw Failure(Exit::bad_input, "\"" + first + "\" is not a command; use one of " + names);
  }

  Request request;
  CLI::App app("How a pulse scatters from sheets and layers, step by step in time.\n", "sheetwave");
  app.set_version_flag("--version", "sheetwave " SHEETWAVE_VERSION, "Print the version and exit");
  app.footer(overview);
  app.require_subcommand(1);
  for (const Command& command : commands) {
    // Declaring options takes time that a short run would notice.
    if (chosen != nullptr && chosen != &command) continue;
    CLI::App& options = *app.add_subcommand(command.name, command.summary);
    options.footer(std::string("Examples:\n") + command.examples)->group("Commands");
    command.add_options(options, request);
    options.callback([&] {
      request.command = command.execute;
      request.needs_probe = command.execute != spectra;
    });
  }
  try {
    app.parse(count, words);
  } catch (const CLI::Success& asked) {
    std::ostringstream text;
    app.exit(asked, text);
    print(text.str());
    return {};
  } catch (const CLI::ParseError& error) {
    if (count == 1) print(app.help());
    const std::string help =
        chosen == nullptr ? "sheetwave --help" : "sheetwave " + first + " --help";
    throw Failure(Exit::bad_input,
                  (count == 1 ? "A command is required" : error.what()) + ("; see " + help));
  }
  return request;
}

}  // namespace sheetwave::cli
