// Which products of a layout's signals make each flow of energy.
#pragma once

#include <span>

#include "march/power_sum.hpp"
#include "smooth/layout.hpp"

namespace sheetwave::detail {

[[nodiscard]] inline std::span<const PowerTerm> power_terms(Arena& arena, const Layout& layout,
                                                            const StripRow& strips) {
  const std::size_t width = layout.harmonics.width();
  const std::size_t fields = layout.currents * width;
  const std::size_t drives = fields + layout.fields * width;
  const std::size_t plane = layout.lit_channels() * width;
  return arena.collect<PowerTerm>([&](auto add) {
    const auto add_flux = [&](double Energy::* account, double sign, std::size_t first) {
      for (std::size_t rank = 0; rank < layout.lit_channels(); rank += 2) {
        const double onward = channels_of(polarization_of(layout.lit_channel(rank))).sign;
        add([&] {
          return PowerTerm{account, sign * onward, first + rank * width, first + (rank + 1) * width,
                           width};
        });
      }
    };
    add([&] { return PowerTerm{&Energy::taken, 1, 0, drives, fields}; });
    add([&] { return PowerTerm{&Energy::absorbed, 1, 0, fields, fields}; });
    if (const std::size_t count = strips.fields - strips.currents; count > 0) {
      add([&] { return PowerTerm{&Energy::taken, 1, strips.currents, strips.drives, count}; });
      add([&] { return PowerTerm{&Energy::absorbed, 1, strips.currents, strips.fields, count}; });
    }
    add_flux(&Energy::radiated_back, -1, 2 * fields);
    if (!layout.sample_flux) return;
    add_flux(&Energy::reflected, -1, 2 * fields + plane);
    add_flux(&Energy::transmitted, 1, 2 * fields + 2 * plane);
    add_flux(&Energy::incident, 1, drives + layout.fields * width);
  });
}

}  // namespace sheetwave::detail
