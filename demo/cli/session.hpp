// What every command on a scene goes through: read it, claim the outputs, march, warn, write.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "inputs.hpp"
#include "outputs.hpp"
#include "sheetwave/output/table.hpp"
#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::cli {

/// As a file's name tells it.
enum class Format : std::uint8_t { unnamed, csv, svg, json, npy, s2p, s4p };

[[nodiscard]] Format format_of(const std::string& path);

using Paths = std::span<const std::string>;

/// The value of an option, in SI.
[[nodiscard]] double quantity(const char* option, const std::string& text,
                              scene::Dimension dimension);

/// A quantity for people to read.
[[nodiscard]] std::string shown(double value, scene::Dimension dimension);

class Session {
 public:
  explicit Session(const Request& request);

  [[nodiscard]] const scene::Scene& scene() const { return input_.scene; }
  /// The paths of --output, or else standard output.
  [[nodiscard]] Paths outputs() const;

  /// Refuses a path whose name promises a format that is not among `formats`.
  void claim(Paths paths, std::initializer_list<Format> formats = {Format::csv, Format::svg});

  /// Marches, warns of what is doubtful, and holds the report. A march that failed on its way is
  /// returned, so that what it reached can be written; finish() then ends the program. The
  /// estimate is that of the probes, and is told only by a command that `writes_probes`.
  [[nodiscard]] study::Outcome simulate(const study::Job& job, bool writes_probes = true);

  /// Ends the program unless `status` is ok.
  void require(const Status& status) const;

  void warn(const scene::Diagnostic& warning);
  /// Says it unless told to be quiet.
  void remark(const std::string& text) const;

  void put(const std::string& path, std::string bytes) { outputs_.put(path, std::move(bytes)); }
  /// Holds the table for each path that wants CSV or SVG. `subject` goes into the plot's title.
  void put(Paths paths, output::Table table, const std::string& subject = {});

  /// Writes all that is held.
  void finish();

 private:
  const Request& request_;
  Input input_;
  Outputs outputs_;
  std::vector<std::string> warnings_;
  std::string breakdown_;  ///< why the march stopped early, if it did
};

}  // namespace sheetwave::cli
