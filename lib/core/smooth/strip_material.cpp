#include "smooth/strip_material.hpp"

#include <numbers>

#include "smooth/material_tables.hpp"
#include "smooth/term_parts.hpp"

namespace sheetwave::detail {
namespace {

constexpr double radians_per_turn = 2 * std::numbers::pi;

/// Calls `visit(site, node, block)` for the nodes of all copies.
template <class Visitor>
void for_each_site(const Strips& strips, Visitor visit) {
  std::size_t site = 0;
  strips.for_each_block([&](const StripBlock& block) {
    if (block.first != block.copy_first) return;
    strips.for_each_node(*block.strip, NodeRule::products,
                         [&](const StripNode& node) { visit(site++, node, block); });
  });
}

/// A scale is `weighted`: it has the length of each site on its sheet, and is nil on the others.
Parameter<double> site_parameter(Arena& arena, const Layout& layout, const Strips& strips,
                                 std::size_t sites, const Sheet& sheet, const Profile& profile,
                                 bool weighted) {
  const Context& context = *layout.context;
  const bool modulated = varies_in_time(profile);
  const std::span<double> values = arena.array<double>(sites);
  const std::span<double> phases = arena.array<double>(modulated && profile.t.empty() ? sites : 0);
  Modulation modulation = modulation_of(context, profile, 0, 0, 0);
  if (profile.t.empty()) modulation.values = phases;
  const Parameter<double> parameter{values.data(), modulated ? arena.copy(modulation) : nullptr};
  if (arena.is_counting()) return parameter;

  const double turns = context.metres(turns_per_metre(profile, layout.slowness / speed_of_light));
  const Slip& slip = strips.slip();
  const double excess =
      slip ? slip.sense_of(turns * strips.period() / slip.cells) * slip.excess / strips.period()
           : 0;
  const double mean = profile.t.empty() ? profile.mean : 1;
  for_each_site(strips, [&](std::size_t site, const StripNode& node, const StripBlock& block) {
    if (node.piece->sheet != &sheet) return;
    const double y = block.centre + node.offset();
    values[site] = (weighted ? node.length : radians_per_turn * context.plan.time_step) *
                   (modulated ? mean : value_on_lattice(sheet, profile, context.metres(y), 0));
    if (!phases.empty()) phases[site] = radians_per_turn * (excess * block.centre - turns * y);
  });
  return parameter;
}

MaterialTables<double> site_terms(Arena& arena, const Layout& layout, const Strips& strips,
                                  std::size_t sites, std::uint8_t channels) {
  const Context& context = *layout.context;
  const std::span<const Sheet> sheets = sheets_of(context.problem);
  MaterialTables<double> tables{.most_ports = count_bits(channels)};
  tables.terms = arena.collect<TermTable<double>>([&](auto add) {
    for (std::size_t index = 0; index < sheets.size(); ++index) {
      if (layout.strip_channels[index] == 0) continue;
      for (const Term& term : sheets[index].terms) {
        for_each_part(term, context.plan, [&](const Response& response) {
          add([&] {
            TermTable<double> table = term_table<double>(arena, context, response, channels);
            table.scale =
                site_parameter(arena, layout, strips, sites, sheets[index], term.scale, true);
            if (response.resonance != nullptr) {
              table.natural = site_parameter(arena, layout, strips, sites, sheets[index],
                                             *response.resonance, false);
            }
            ++tables.term_count;
            tables.driven_count += count_bits(table.driven);
            return table;
          });
        });
      }
    }
  });
  return tables;
}

const double* weighted_values(Arena& arena, const Strips& strips, const StripBlock& block,
                              std::size_t nodes) {
  const Strip& strip = *block.strip;
  const std::span<double> values = arena.array<double>(nodes + 1, strip.functions);
  if (arena.is_counting()) return nullptr;
  const std::span<double> work = values.last(strip.functions);
  std::size_t index = 0;
  strips.for_each_node(strip, NodeRule::products, [&](const StripNode& node) {
    strips.set_values(strip, block.channel, node, work);
    for (std::size_t n = 0; n < work.size(); ++n) values[n * nodes + index] = node.length * work[n];
    ++index;
  });
  return values.data();
}

}  // namespace

void set_strip_material(Arena& arena, const Layout& layout, const Strips& strips,
                        StripFeedbackTables& tables) noexcept {
  std::uint8_t channels = 0;
  for (const Strip& strip : strips.all()) channels |= strip.channels;
  tables.ports = count_bits(channels);
  std::array<const double*, max_sheets * channel_count> shared{};
  std::size_t ports = 0;
  tables.functions = arena.collect<Sampling>([&](auto add) {
    strips.for_each_block([&](const StripBlock& block) {
      add([&] {
        const Strip& strip = *block.strip;
        const std::size_t nodes = strips.node_count(strip, NodeRule::products);
        if (block.first == block.copy_first) tables.sites += nodes;
        if (block.port == ports) shared[ports++] = weighted_values(arena, strips, block, nodes);
        const auto before = static_cast<std::uint8_t>(channels & ((1U << block.channel) - 1));
        return Sampling{block.first,          strip.functions, count_bits(before),
                        tables.sites - nodes, nodes,           shared[block.port]};
      });
    });
  });
  const std::span<double> least = arena.array<double>(tables.sites);
  if (!arena.is_counting()) {
    for_each_site(strips, [&](std::size_t site, const StripNode& node, const StripBlock&) {
      least[site] = node.piece->leak * node.length;
    });
  }
  tables.least_gains = least;
  tables.material = site_terms(arena, layout, strips, tables.sites, channels);
}

}  // namespace sheetwave::detail
