#include <map>

#include "model/sample.hpp"
#include "model/sandbox.hpp"
#include "ui/paint.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

std::string name_of(const Layer& layer) {
  if (layer.conductivity == unbounded) return "mirror";
  const bool plain = layer.terms.empty() && layer.loss_tangent == 0;
  const int material = plain ? material_of(scene::Layer{layer}) : -1;
  std::string name(material < 0 ? "" : layer_materials[material]);
  if (!layer.terms.empty()) return "dispersive";
  if (layer.conductivity > 0 && !name.empty()) return name;
  return (name.empty() ? "" : name + ", ") + "n = " + fixed(std::sqrt(layer.permittivity), 2) +
         (layer.conductivity > 0 || !plain ? ", lossy" : "");
}

std::string name_of(const scene::Sheet& sheet) {
  const int material = material_of(sheet);
  if (material >= 0) return std::string(sheet_materials[material]);
  return "Sheet";
}

void draw_layer(const Layer& layer, const Lens& lens, Labels& labels) {
  const Rect box{{lens.to_screen({layer.from, 0}).x, lens.box.min.y},
                 {lens.to_screen({layer.to, 0}).x, lens.box.max.y}};
  if (!box.overlaps(lens.box)) return;
  const Rect seen{lens.box.nearest(box.min), lens.box.nearest(box.max)};
  const bool mirror = layer.conductivity == unbounded;
  const double density = std::min(std::sqrt(layer.permittivity) - 1, 2.5);
  const bool vacuum = density == 0 && layer.conductivity == 0 && layer.terms.empty();
  if (mirror) {
    fill(seen, colour::raised);
    const Clip clip(seen);
    for (float x = seen.min.x - seen.height(); x < seen.max.x; x += dp(12)) {
      canvas().AddLine({x, seen.max.y}, {x + seen.height(), seen.min.y}, colour::rule);
    }
  } else if (!vacuum) {
    fill(seen, colour::faded(colour::muted, 0.13F + 0.05F * static_cast<float>(density)));
  }
  for (const float x : {box.min.x, box.max.x}) {
    fill(Rect::around({std::round(x), seen.centre().y}, dp(mirror ? 1 : 0.5F), seen.height() / 2),
         mirror ? colour::bright : colour::muted);
  }
  labels.add_above(seen.at(0.5F, 1), name_of(layer), colour::prose);
}

/// The parts of the sheet that are on view, in pixels from the top down to the bottom.
std::vector<std::pair<float, float>> pieces_of(const Sheet& sheet, const Lens& lens) {
  const auto piece = [&](double center, double width) {
    // A ribbon narrower than a pixel is still to be seen.
    const double half = std::max(width, lens.metres(dp(2))) / 2;
    return std::pair{lens.box.nearest(lens.to_screen({0, center + half})).y,
                     lens.box.nearest(lens.to_screen({0, center - half})).y};
  };
  if (sheet.width == unbounded || sheet.period == unbounded) {
    return {piece(sheet.center, sheet.width)};
  }
  // So is a grating too fine for the screen, which is drawn coarser.
  const double period = std::max(sheet.period, lens.metres(dp(5)));
  const double first = std::floor((lens.region.low.y - sheet.center) / period);
  const double count = (lens.region.high.y - lens.region.low.y) / period + 2;
  std::vector<std::pair<float, float>> pieces;
  pieces.reserve(static_cast<std::size_t>(count) + 1);
  for (int i = 0; i < count; ++i) {
    pieces.push_back(
        piece(sheet.center + (first + i) * period, sheet.width * period / sheet.period));
  }
  return pieces;
}

/// The profile's share of the way from its least to its greatest value.
float level_of(const Profile& profile, const Sheet& sheet, double y, double time) {
  double low = profile.mean * (1 - std::abs(profile.depth));
  double high = profile.mean * (1 + std::abs(profile.depth));
  if (!profile.value.empty()) {
    low = *std::min_element(profile.value.begin(), profile.value.end());
    high = *std::max_element(profile.value.begin(), profile.value.end());
  }
  if (!profile.y.empty() && sheet.width == unbounded && sheet.period != unbounded) {
    y -= sheet.period * std::floor((y - profile.y.front()) / sheet.period);
  }
  return Ruler{low, high}.share(value_at(profile, y, time));
}

std::string describe_variation(const Profile& profile, double time) {
  if (!profile.t.empty()) {
    if (time < profile.t.front()) return "not yet switched";
    return time < profile.t.back() ? "switching" : "switched";
  }
  if (profile.frequency == 0 || !profile.y.empty()) return "graded";
  if (profile.period == unbounded) return "swings at " + with_prefix(profile.frequency, "Hz");
  return profile.period * profile.frequency > 0 ? "swing travels ↑" : "swing travels ↓";
}

void draw_sheet(const Sheet& sheet, std::string name, const Lens& lens, double time,
                Labels& labels) {
  const float x = std::round(lens.to_screen({sheet.x, 0}).x);
  if (x < lens.box.min.x || x > lens.box.max.x) return;
  const Profile* profile = varying_profile(sheet);
  const float half = dp(sheet.width == unbounded || profile ? 1 : 1.6F);
  float foot = lens.box.min.y;
  for (const auto& [top, bottom] : pieces_of(sheet, lens)) {
    foot = std::max(foot, bottom);
    // The band about the sheet is as wide as its varying parameter is large.
    for (float y = top; profile && y < bottom; y += dp(2)) {
      const float reach = dp(1 + 7 * level_of(*profile, sheet, lens.to_scene({x, y}).y, time));
      fill({{x - reach, y}, {x + reach, std::min(y + dp(2), bottom)}},
           colour::faded(colour::series[6], 0.6F));
    }
    fill({{x - half - dp(1), top}, {x + half + dp(1), bottom}}, colour::faded(colour::page, 0.6F));
    fill({{x - half, top}, {x + half, bottom}}, colour::bright);
  }
  if (foot > lens.box.min.y && !name.empty())
    labels.add_above({x, foot + dp(14)}, std::move(name), colour::bright);
  if (profile) {
    labels.add_above({x, foot + dp(14)}, describe_variation(*profile, time), colour::series[6]);
  }
}

}  // namespace

void show_sample(const Studio& studio, const Lens& lens, Labels& labels) {
  const Problem& problem = studio.job().problem;
  for (const Layer& layer : media_of(problem)) draw_layer(layer, lens, labels);
  const double time = studio.run() ? studio.run()->snapshot().time : studio.playhead.time();
  // Like sheets close together are named once, since more names would hide the gaps between them.
  std::map<std::string, double> named_at;
  for (std::size_t i = 0; i < studio.scene().sheets.size(); ++i) {
    const Sheet& sheet = sheets_of(problem)[i];
    const std::string name = name_of(studio.scene().sheets[i]);
    double& last = named_at.try_emplace(name, unbounded).first->second;
    const bool apart = std::abs(sheet.x - last) > lens.metres(dp(90));
    if (apart) last = sheet.x;
    draw_sheet(sheet, apart ? name : "", lens, time, labels);
  }
}

}  // namespace sheetwave::app
