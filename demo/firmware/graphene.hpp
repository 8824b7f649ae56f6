// The scene `graphene`. Being constexpr, it stays in flash.
#pragma once

#include <array>

#include "sheetwave/sheetwave.hpp"

namespace firmware::graphene {

inline constexpr std::array terms{
    sheetwave::Term{.model = sheetwave::Graphene{.fermi_energy = 0.5 * sheetwave::electron_volt,
                                                 .scattering_time = 0.6e-12,
                                                 .temperature = 300,
                                                 .bias = 1}}};

inline constexpr std::array sources{
    sheetwave::Source{.position = {-9e-6, 0}, .pulse = {.width = 30e-15}}};

inline constexpr std::array probes{
    sheetwave::Probe{.position = {-0.9e-6, 0}, .field = sheetwave::Field::scattered},
    sheetwave::Probe{.position = {0.9e-6, 0}, .field = sheetwave::Field::total}};

inline constexpr std::array probe_names{"reflected", "transmitted"};

inline constexpr sheetwave::Problem problem{
    .sheet = {.terms = terms},
    .sources = sources,
    .probes = probes,
    .run = {.start = -150e-15, .end = 750e-15, .sample_interval = 3e-15}};

}  // namespace firmware::graphene
