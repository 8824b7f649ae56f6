#include "smooth/current_tables.hpp"

#include <algorithm>
#include <cmath>

#include "smooth/memoryless.hpp"

namespace sheetwave::detail {
namespace {

template <class Real>
CurrentTables<Real> clock_of(const Layout& layout) {
  const Context& context = *layout.context;
  const double latest = layout.point ? 0 : std::abs(layout.slowness) * 2 * layout.harmonics.period;
  return {.slowness = context.length(layout.slowness),
          .unit = context.field_unit,
          .reach = context.reach(layout.memoryless ? latest_ray(layout) : latest)};
}

/// Leaves out the sites beyond a strip's ends.
template <class Real>
void trim(SheetCurrents<Real>& currents, const Sheet& strip, const Layout& layout) {
  const Context& context = *layout.context;
  const auto is_bare = [&](std::size_t site) {
    return covered_share(strip, context.metres(layout.origin + layout.harmonics.offset(site)),
                         context.metres(layout.harmonics.spacing())) == 0;
  };
  for (; currents.nodes > 1 && is_bare(currents.first_node); --currents.nodes)
    ++currents.first_node;
  while (currents.nodes > 1 && is_bare(currents.first_node + currents.nodes - 1)) --currents.nodes;
}

template <class Real>
SheetCurrents<Real> currents_of(Arena& arena, const Context& context, const Strips& strips,
                                const StripBlock& block) {
  const Strip& strip = *block.strip;
  const std::size_t nodes = strips.node_count(strip, NodeRule::sources);
  const std::span<double> places = arena.array<double>(nodes, 2);
  const std::span<Real> values = arena.array<Real>(nodes, strip.unknowns());
  const std::span<double> work = arena.array<double>(strip.functions);
  std::size_t index = nodes;
  if (!arena.is_counting()) {
    strips.for_each_node(strip, NodeRule::sources, [&](const StripNode& node) {
      places[--index] = context.metres(block.centre + node.offset());
      places[nodes + index] = context.metres(node.length);
      for (std::size_t channel = 0, rank = 0; channel < channel_count; ++channel) {
        if ((strip.channels >> channel & 1U) == 0) continue;
        strips.set_values(strip, channel, node, work);
        std::transform(work.begin(), work.end(),
                       &values[(rank++ * nodes + index) * strip.functions],
                       [](double value) { return static_cast<Real>(value); });
      }
    });
  }
  return {strip.x, strip.channels,  block.first,   0,
          nodes,   strip.functions, places.data(), values.data()};
}

}  // namespace

template <class Real>
CurrentTables<Real> harmonic_currents(Arena& arena, const Layout& layout) noexcept {
  const Context& context = *layout.context;
  const std::span<const Sheet> sheets = sheets_of(context.problem);
  CurrentTables<Real> tables = clock_of<Real>(layout);
  if (layout.currents > 0 || !context.plan.internals.edge_basis)
    tables.harmonics = layout.harmonics;
  tables.signals = layout.currents * layout.harmonics.width();
  tables.origin = context.metres(layout.origin);
  tables.spacing = layout.point ? 0 : context.metres(layout.harmonics.spacing());
  tables.sheets = arena.collect<SheetCurrents<Real>>([&](auto add) {
    std::size_t first_signal = 0;
    for (std::size_t index = 0; index < sheets.size(); ++index) {
      if (context.plan.internals.edge_basis && layout.channels[index] == 0) continue;
      add([&] {
        SheetCurrents<Real> currents{sheets[index].x, layout.channels[index], first_signal, 0,
                                     layout.harmonics.sites};
        if (!arena.is_counting() && is_isolated_strip(sheets[index]))
          trim(currents, sheets[index], layout);
        return currents;
      });
      first_signal += count_bits(layout.channels[index]) * layout.harmonics.width();
    }
  });

  return tables;
}

template <class Real>
CurrentTables<Real> strip_currents(Arena& arena, const Layout& layout,
                                   const Strips& strips) noexcept {
  CurrentTables<Real> tables = clock_of<Real>(layout);
  tables.signals = tables.harmonics.lanes = strips.unknowns();
  tables.sheets = arena.collect<SheetCurrents<Real>>([&](auto add) {
    strips.for_each_block([&](const StripBlock& block) {
      if (block.first == block.copy_first)
        add([&] { return currents_of<Real>(arena, *layout.context, strips, block); });
    });
  });
  return tables;
}

template CurrentTables<float> harmonic_currents(Arena&, const Layout&) noexcept;
template CurrentTables<double> harmonic_currents(Arena&, const Layout&) noexcept;
template CurrentTables<float> strip_currents(Arena&, const Layout&, const Strips&) noexcept;
template CurrentTables<double> strip_currents(Arena&, const Layout&, const Strips&) noexcept;

}  // namespace sheetwave::detail
