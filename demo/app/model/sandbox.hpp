// Building a sample: materials by name, and parts that are added, moved and removed.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "sheetwave/scene/scene.hpp"

namespace sheetwave::app {

/// A pulse in vacuum at this frequency (Hz), and a probe on each side of where a sample will stand.
/// It lasts for about this many cycles.
[[nodiscard]] scene::Scene empty_scene(double frequency = 3e12, double cycles = 0.9);

enum class Part : std::uint8_t { sheet, strip, grating, layer, substrate, mirror, source, probe };
inline constexpr std::array<std::string_view, 8> part_names{
    "Sheet", "Strip", "Grating", "Layer", "Substrate", "Mirror", "Source", "Probe"};

[[nodiscard]] bool can_add(const scene::Scene& scene, Part part);
/// Puts it in a free place, at a size that suits the pulse and the region on view.
void add_part(scene::Scene& scene, Part part);
/// Adds a probe with a name of its own, unless there are as many as can be shown.
void add_probe(scene::Scene& scene, Point position);

inline constexpr std::array<std::string_view, 5> sheet_materials{
    "Resistive film", "Perfect metal", "Graphene", "Black phosphorus", "Huygens resonators"};
/// The index among those; −1 for any other sheet.
[[nodiscard]] int material_of(const scene::Sheet& sheet);
/// Resonators are tuned to `frequency` (Hz).
void set_material(scene::Sheet& sheet, int material, double frequency);

inline constexpr std::array<std::string_view, 9> layer_materials{
    "Air",     "Teflon",    "Glass",  "Quartz (THz)", "Diamond",
    "Silicon", "Germanium", "Copper", "Perfect metal"};
[[nodiscard]] int material_of(const scene::Layer& layer);
void set_material(scene::Layer& layer, int material);

/// Moves a layer's back face to `to` (m), and with it all that lies on or behind that face.
void move_back_face(scene::Scene& scene, std::size_t layer, double to);
/// Moves its front face, and the sheets and faces on it, as far as the neighbours allow.
void move_front_face(scene::Scene& scene, std::size_t layer, double from);
/// Moves both faces alike.
void move_layer(scene::Scene& scene, std::size_t layer, double from);

/// Changes a source's polarisation, but not its power. The probes and the view follow.
void set_polarization(scene::Scene& scene, std::size_t source, Polarization polarization);
/// What a component becomes when the polarisation changes: Hz for Ez, and so on.
[[nodiscard]] Component dual(Component component);

}  // namespace sheetwave::app
