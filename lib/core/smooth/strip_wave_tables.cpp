#include "smooth/strip_wave_tables.hpp"

#include <algorithm>

#include "smooth/strip_rules.hpp"
#include "smooth/strip_surroundings.hpp"

namespace sheetwave::detail {
namespace {

/// The wavenumbers of one kind of waves, and their weights in the kernels. Each node of the tail
/// has two lanes, for the two parts of edge_waves().
class WaveLanes {
 public:
  WaveLanes(const Layout& layout, const Strips& strips, WaveKind kind)
      : kind_(kind),
        rule_(kind == WaveKind::echoes ? WavenumberRule(layout.harmonics, strips.slip())
                                       : WavenumberRule(layout, strips)),
        tail_(rule_, strips),
        count_(layout.signals() > 0 ? layout.harmonics.lanes : 0) {
    if (kind == WaveKind::body) count_ = round_up(rule_.whole, chunk_lanes<double>);
    if (kind == WaveKind::edges) count_ = 2 * tail_.count();
  }

  [[nodiscard]] WaveKind kind() const { return kind_; }
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] double carrier(std::size_t lane) const { return rule_.carrier(lane); }
  [[nodiscard]] GaussNode node(std::size_t lane) const {
    if (kind_ == WaveKind::edges) return tail_.node(lane / 2);
    const auto [position, weight] = rule_.node(lane);
    return {position, kind_ == WaveKind::body ? weight * rule_.share(position) : 1};
  }

 private:
  WaveKind kind_;
  WavenumberRule rule_;
  TailRule tail_;
  std::size_t count_;
};

/// The even and odd parts of the paths from the ports, a batch of lanes in each chunk.
class WaveResponse {
 public:
  WaveResponse(Arena& scratch, const Layout& layout, WaveKind kind,
               std::span<const WaveKernel> kernels)
      : layout_(layout),
        strips_(layout),
        surroundings_(scratch, layout_, strips_),
        lanes_(layout, strips_, kind),
        kernels_(kernels) {}

  [[nodiscard]] static bool prepare() { return false; }
  void evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) {
    if (chunk != chunk_) set_nodes(chunk);
    std::fill(signals.begin(), signals.end(), ComplexBatch::of(0));
    for (const double direction : {1.0, -1.0}) {
      static_cast<void>(surroundings_.tune(s, wavenumbers_, direction));
      for (std::size_t index = 0; index < kernels_.size(); ++index) {
        const WaveKernel& kernel = kernels_[index];
        if (index == 0 || kernel.current != kernels_[index - 1].current)
          surroundings_.excite(kernel.current, weights_);
        add_scaled(signals[index],
                   kernel.odd ? Complex(0, direction) : (surroundings_.is_slanted() ? 1 : 2),
                   lanes_.kind() == WaveKind::echoes ? surroundings_.signal(kernel.field)
                                                     : surroundings_.field_at(kernel.field));
      }
      if (!surroundings_.is_slanted()) break;
    }
  }

 private:
  void set_nodes(std::size_t chunk) {
    chunk_ = chunk;
    for (std::size_t lane = 0; lane < batch_lanes; ++lane) {
      const GaussNode node = lanes_.node(std::min(chunk * batch_lanes + lane, lanes_.count() - 1));
      wavenumbers_.real[lane] = node.position;
      weights_.real[lane] = node.weight;
    }
  }

  Layout layout_;
  Strips strips_;
  StripSurroundings surroundings_;
  WaveLanes lanes_;
  std::span<const WaveKernel> kernels_;
  std::size_t chunk_ = SIZE_MAX;
  ComplexBatch wavenumbers_{};
  ComplexBatch weights_{};
};

/// Calls `visit(field, current, odd)` for each kernel between ports that is not nil, current by
/// current.
template <class Visitor>
void for_each_kernel(const Layout& layout, const Strips& strips, WaveKind kind, Visitor visit) {
  std::array<StripPort, max_sheets * channel_count> ports{};
  strips.for_each_block([&](const StripBlock& block) {
    ports[block.port] = {.strip = block.strip, .channel = block.channel};
  });
  const bool homogeneous = Stack(layout.context->problem).size() == 1;
  const auto meet = [&](const StripPort& field, const StripPort& current) {
    if (kind == WaveKind::edges && field.strip != current.strip) return false;
    if (layout.currents > 0 || field.channel == current.channel) return true;
    return polarization_of(field.channel) == polarization_of(current.channel) &&
           (!homogeneous || field.strip->x != current.strip->x);
  };
  const std::size_t fields =
      kind == WaveKind::echoes ? StripSurroundings::signals_of(layout) : strips.ports();
  for (std::uint32_t current = 0; current < strips.ports(); ++current) {
    for (std::uint32_t field = 0; field < fields; ++field) {
      if (kind != WaveKind::echoes && !meet(ports[field], ports[current])) continue;
      visit(field, current, false);
      if (layout.slowness != 0) visit(field, current, true);
    }
  }
}

/// The real part of each transform, and then minus its imaginary part.
void set_transforms(std::span<double> values, const Layout& layout, const WaveLanes& lanes,
                    const StripBlock& block, std::span<double> shapes, std::span<Complex> edges) {
  const Strip& strip = *block.strip;
  const bool echoes = lanes.kind() == WaveKind::echoes;
  for (std::size_t lane = 0; lane < lanes.count(); ++lane) {
    const double z = lanes.node(lane).position * strip.half;
    Complex factor = echoes ? strip.half * layout.harmonics.height(lane) / 2 : strip.half;
    if (lanes.kind() == WaveKind::edges) {
      edge_waves(strip.edges[block.channel], z, edges.first(strip.functions));
      for (std::size_t n = 0; n < strip.functions; ++n)
        shapes[n] = lane % 2 == 0 ? edges[n].real() : edges[n].imag();
    } else {
      edge_transforms(strip.edges[block.channel], z, shapes.first(strip.functions));
      factor *=
          std::polar(1.0, lanes.carrier(lane) * ((echoes ? layout.origin : 0) - block.centre));
    }
    for (std::size_t n = 0; n < strip.functions; ++n) {
      const Complex transform = factor * quarter_turns(n) * shapes[n];
      values[2 * n * lanes.count() + lane] = transform.real();
      values[(2 * n + 1) * lanes.count() + lane] = -transform.imag();
    }
  }
}

/// The waves from the edges have a port for each block, and copies share their tables.
std::span<const Sampling> wave_transforms(Arena& arena, const Layout& layout, const Strips& strips,
                                          const WaveLanes& lanes) {
  const std::span<double> shapes = arena.array<double>(strips.shapes());
  const std::span<Complex> edges = arena.array<Complex>(strips.shapes());
  const bool apart = lanes.kind() == WaveKind::edges;
  std::array<std::span<double>, max_sheets * channel_count> tables{};
  std::size_t ports = 0;
  std::size_t blocks = 0;
  return arena.collect<Sampling>([&](auto add) {
    strips.for_each_block([&](const StripBlock& block) {
      add([&] {
        std::span<double>& values = tables[block.port];
        if (!apart || block.port == ports) {
          ++ports;
          values = arena.array<double>(2 * lanes.count(), block.strip->functions);
          if (!values.empty()) set_transforms(values, layout, lanes, block, shapes, edges);
        }
        return Sampling{block.first, block.strip->functions, apart ? blocks++ : block.port,
                        0,           2 * lanes.count(),      values.data()};
      });
    });
  });
}

/// Gives each copy the kernels between its strip's ports.
void part_copies(Arena& arena, const Layout& layout, const Strips& strips, WaveTables& tables) {
  const std::span<const WaveKernel> shared = tables.kernels;
  std::uint32_t blocks = 0;
  tables.kernels = arena.collect<WaveKernel>([&](auto add) {
    blocks = 0;
    strips.for_each_block([&](const StripBlock& block) {
      std::size_t index = 0;
      for_each_kernel(layout, strips, WaveKind::edges, [&](auto field, auto current, bool odd) {
        if (current == block.port) {
          add([&] {
            return WaveKernel{blocks + field - current, blocks, odd,
                              shared.empty() ? nullptr : shared[index].blocks};
          });
        }
        ++index;
      });
      ++blocks;
    });
  });
  tables.currents = tables.fields = blocks;
}

}  // namespace

WaveTables wave_tables(const Assembler<double>& at, const Strips& strips, WaveKind kind,
                       TableShape shape) noexcept {
  const WaveLanes lanes(at.layout, strips, kind);
  WaveTables tables{.stages = shape.stages, .lags = shape.lags, .lanes = lanes.count()};
  if (lanes.count() == 0) return tables;
  tables.currents = strips.ports();
  tables.fields =
      kind == WaveKind::echoes ? StripSurroundings::signals_of(at.layout) : strips.ports();
  tables.transforms = wave_transforms(at.arena, at.layout, strips, lanes);
  tables.kernels = at.arena.collect<WaveKernel>([&](auto add) {
    for_each_kernel(at.layout, strips, kind, [&](auto field, auto current, bool odd) {
      add([&] {
        ++shape.signals;
        const std::size_t block = lanes.count() * shape.stages * shape.stages;
        return WaveKernel{field, current, odd, at.arena.array<double>(block, shape.lags).data()};
      });
    });
  });
  shape.chunks = batches_for(lanes.count());
  const auto columns = [kernels = tables.kernels, count = lanes.count()](std::size_t signal,
                                                                         std::size_t lane) {
    return lane < count ? TableColumn(kernels[signal].blocks + lane, count) : TableColumn{};
  };
  tabulate<WaveResponse>(at.schedule, at.arena, shape, columns, at.layout, kind, tables.kernels);
  if (kind == WaveKind::edges) part_copies(at.arena, at.layout, strips, tables);
  return tables;
}

}  // namespace sheetwave::detail
