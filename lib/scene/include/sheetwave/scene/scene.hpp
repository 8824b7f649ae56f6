// A scene: a value that owns all it describes, and may be copied and edited freely. All in SI.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sheetwave/study/simulate.hpp"

namespace sheetwave::scene {

/// The entries of a Profile, along y or in time. If there are any, they take the place of its mean.
struct Table {
  std::vector<double> y{};  ///< m, ascending
  std::vector<double> value{};
  std::vector<double> t{};  ///< s, ascending; in place of y

  [[nodiscard]] bool empty() const noexcept { return y.empty() && t.empty(); }
};

/// In Hz.
struct Band {
  double low = 0;
  double high = unbounded;

  bool operator==(const Band&) const = default;
};

/// The spans of its profiles are ignored: job() points them at the tables.
struct Term : sheetwave::Term {
  Table scale_table{};
  Table resonance_table{};  ///< of a Lorentz term
  Band band{};              ///< where it is known to hold, if it was fitted
};

/// The span `pulse.samples` is ignored: job() points it at `samples`.
struct Source : sheetwave::Source {
  std::vector<double> samples{};
};

struct Probe {
  std::string name{};
  Point position{};
  Field field = Field::total;
  std::vector<Component> components{Component::ez, Component::hz};  ///< in the order of the columns
};

struct Sheet {
  std::vector<Term> terms{};
  double width = unbounded;  ///< m
  double index_before = 1;
  double index_after = 1;
  bool gain = false;
  double x = 0;               ///< m
  double center = 0;          ///< m
  double period = unbounded;  ///< m
};

/// The span `terms` is ignored: job() points it at `oscillators`.
struct Layer : sheetwave::Layer {
  std::vector<Oscillator> oscillators{};
};

enum class Plot : std::uint8_t { probes, energy, method, response, spectra, far_field };

/// How the page first shows the scene. What is empty or zero is left to the page.
struct View {
  Region region{};
  Field field = Field::total;
  std::vector<Component> components{};  ///< the field maps
  std::vector<Plot> plots{};
  double frequency = 0;  ///< Hz, of the far-field pattern

  [[nodiscard]] bool has_region() const noexcept {
    return region.high.x > region.low.x && region.high.y > region.low.y;
  }
};

struct Lesson {
  std::string text{};
  std::string to_try{};  ///< the key `try`
};

/// Where a scene was read from, for messages.
struct Origin {
  std::string file{};
  std::map<std::string, int, std::less<>> lines{};  ///< by dotted key; 0 for an override
};

/// A study::Job that owns what its Problem points at, so later edits of the scene do not reach it.
/// That storage does not move, and lives as long as any copy of the Job: keep one for as long as a
/// Solver runs.
struct Job : study::Job {
  std::shared_ptr<const void> storage{};
};

struct Scene {
  std::string title{};
  std::vector<Sheet> sheets{};  ///< may be empty if there are layers
  std::vector<Layer> layers{};
  std::vector<Source> sources{};
  std::vector<Probe> probes{};
  Run run{};
  Settings settings{};
  Scheme scheme = Scheme::smooth;
  Precision precision = Precision::float64;
  View view{};
  Lesson lesson{};
  Origin origin{};

  /// Leaves `problem.view` empty and `problem.energy` off, because both make a run dearer. Read
  /// the problem's sheets with sheets_of().
  [[nodiscard]] Job job() const;
};

/// Names as a scene file spells them: "Ez", "scattered", "smooth", "black_phosphorus", "em_yz".
[[nodiscard]] std::string_view name_of(Component component);
[[nodiscard]] std::string_view name_of(Field field);
[[nodiscard]] std::string_view name_of(Scheme scheme);
[[nodiscard]] std::string_view name_of(Precision precision);
[[nodiscard]] std::string_view name_of(const Model& model);
[[nodiscard]] std::string name_of(Coupling coupling);

}  // namespace sheetwave::scene
