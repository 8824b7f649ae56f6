#include "judge/passage.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace sheetwave::scene::detail {
namespace {

/// The sample as a ray sees it. Paths are optical, in m.
class Rays {
 public:
  explicit Rays(const Scene& scene) : layers_(scene.layers.begin(), scene.layers.end()) {
    for (const Sheet& sheet : scene.sheets) {
      include(sheet.x);
      patterned_ = patterned_ || sheet.width != unbounded || sheet.period != unbounded;
    }
    if (scene.sheets.size() == 1 && layers_.empty()) {
      const Sheet& sheet = scene.sheets.front();
      layers_ = {{-unbounded, 0, sheet.index_before * sheet.index_before},
                 {0, unbounded, sheet.index_after * sheet.index_after}};
    }
    for (const sheetwave::Layer& layer : layers_) {
      include(layer.from);
      include(layer.to);
      const double index = std::sqrt(layer.permittivity);
      if (layer.from == -unbounded) first_index_ = index;
      least_index_ = std::min(least_index_, index);
      most_index_ = std::max(most_index_, index);
    }
    if (front_ > back_) front_ = back_ = 0;
  }

  [[nodiscard]] Interval of_line(Point line, const Probe& probe) const {
    const double x = probe.position.x;
    const double along = probe.position.y - line.y;
    const auto by_way_of = [&](double plane) { return across(line.x, plane) + across(plane, x); };
    const double nearest = probe.field == Field::scattered
                               ? by_way_of(std::clamp(line.x, front_, back_))
                               : across(line.x, x);
    return {std::hypot(nearest, least_index_ * along),
            std::hypot(std::max(by_way_of(front_), by_way_of(back_)), most_index_ * along)};
  }

  [[nodiscard]] Interval of_wave(const Source& wave, const Probe& probe) const {
    const auto [x, y] = probe.position;
    const double along = y - (wave.kind == SourceKind::beam ? wave.offset : 0);
    const double sine = first_index_ * std::sin(wave.angle);
    const double cosine = first_index_ * std::cos(wave.angle);
    const double incident = x * cosine + along * sine;
    if (probe.field == Field::incident) return {incident, incident};
    const double entry = front_ * cosine;
    const double direct = entry + across(front_, x, sine) + along * sine;
    Interval paths{
        probe.field == Field::scattered && x < front_ ? direct : std::min(direct, incident),
        entry + across(front_, back_, sine) + across(back_, x, sine) + along * sine};
    paths.last = std::max(paths.last, incident);
    // A beam or a pattern also sends waves out in other directions.
    if (wave.kind == SourceKind::beam || patterned_) {
      const double depth = across(front_, back_) + across(back_, x);
      paths.last = std::max(paths.last, entry + std::hypot(depth, most_index_ * along));
    }
    return paths;
  }

 private:
  void include(double plane) {
    if (!std::isfinite(plane)) return;
    front_ = std::min(front_, plane);
    back_ = std::max(back_, plane);
  }

  /// Between two planes, for a wave with n·sin θ = `sine`.
  [[nodiscard]] double across(double one, double other, double sine = 0) const {
    const auto slowness = [&](double permittivity) {
      return std::sqrt(std::max(permittivity - sine * sine, 0.0));
    };
    const auto [low, high] = std::minmax(one, other);
    double path = (high - low) * slowness(1);
    for (const sheetwave::Layer& layer : layers_) {
      const double depth = std::min(high, layer.to) - std::max(low, layer.from);
      if (depth > 0) path += depth * (slowness(layer.permittivity) - slowness(1));
    }
    return path;
  }

  std::vector<sheetwave::Layer> layers_;
  double front_ = unbounded;
  double back_ = -unbounded;
  double first_index_ = 1;
  double least_index_ = 1;
  double most_index_ = 1;
  bool patterned_ = false;
};

}  // namespace

Interval passage(const Scene& scene, const Source& source, const Probe& probe) {
  const Rays rays(scene);
  const Interval paths = source.kind == SourceKind::line ? rays.of_line(source.position, probe)
                                                         : rays.of_wave(source, probe);
  const Interval sent = main_interval(source);
  return {sent.first + paths.first / speed_of_light, sent.last + paths.last / speed_of_light};
}

}  // namespace sheetwave::scene::detail
