#include "smooth/strip_wave_tables.hpp"

#include <algorithm>
#include <numbers>

#include "smooth/strip_rules.hpp"
#include "smooth/strip_surroundings.hpp"

namespace sheetwave::detail {
namespace {

using WaveKernel = RadiationTable<double>;

/// The wavenumbers of one kind of waves, and their weights in the kernels.
class WaveLanes {
 public:
  WaveLanes(const Layout& layout, const Strips& strips, WaveKind kind)
      : kind_(kind),
        rule_(kind == WaveKind::echoes ? WavenumberRule(layout.harmonics, strips.slip())
                                       : WavenumberRule(layout, strips, StripPaths::mutual)),
        body_(rule_, strips, layout.context->plan.internals.accuracy),
        tail_(rule_, strips),
        count_(layout.signals() > 0 ? layout.harmonics.lanes : 0) {
    if (kind == WaveKind::body) count_ = round_up(body_.count(), chunk_lanes<double>);
    if (kind == WaveKind::edges) count_ = tail_.count();
  }

  [[nodiscard]] WaveKind kind() const { return kind_; }
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const CondensedRule& body() const { return body_; }
  [[nodiscard]] bool is_condensed(std::size_t lane) const {
    return kind_ == WaveKind::body && lane < body_.condensed();
  }
  [[nodiscard]] double position(std::size_t lane) const {
    return is_condensed(lane) ? body_.position(lane) : node(node_of(lane)).position;
  }
  [[nodiscard]] double carrier(std::size_t lane) const {
    return is_condensed(lane) ? body_.position(lane) : rule_.carrier(node_of(lane));
  }

  /// The nodes whose terms make up a batch of lanes: the first, and their number.
  [[nodiscard]] std::array<std::size_t, 2> nodes_of(std::size_t chunk) const {
    const std::size_t lane = chunk * batch_lanes;
    if (!is_condensed(lane)) return {node_of(lane), std::min(batch_lanes, count_ - lane)};
    const std::size_t panel = lane / CondensedRule::panel_nodes;
    return {body_.first_within(panel), body_.first_within(panel + 1) - body_.first_within(panel)};
  }
  /// No later chunk has more.
  [[nodiscard]] std::size_t most_batches() const {
    return batches_for(nodes_of(0)[1] + (is_condensed(0) ? 1 : 0));
  }
  [[nodiscard]] GaussNode node(std::size_t index) const {
    if (kind_ == WaveKind::edges) return tail_.node(index);
    const auto [position, weight] = rule_.node(index);
    return {position, kind_ == WaveKind::body ? weight * rule_.share(position) : 1};
  }

 private:
  [[nodiscard]] std::size_t node_of(std::size_t lane) const {
    return kind_ == WaveKind::body ? body_.fine_node(lane) : lane;
  }

  WaveKind kind_;
  WavenumberRule rule_;
  CondensedRule body_;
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
        kernels_(kernels),
        wavenumbers_(scratch.array<ComplexBatch>(lanes_.most_batches())),
        weights_(scratch.array<ComplexBatch>(lanes_.most_batches())),
        cardinals_(scratch.array<ComplexBatch>(lanes_.most_batches(),
                                               lanes_.is_condensed(0) ? batch_lanes : 0)) {}

  [[nodiscard]] static bool prepare() { return false; }
  void evaluate(Complex s, std::size_t chunk, std::span<ComplexBatch> signals) {
    if (chunk != chunk_) set_nodes(chunk);
    std::fill(signals.begin(), signals.end(), ComplexBatch::of(0));
    for (std::size_t batch = 0; batch < batches_; ++batch) {
      add_terms(s, batch, 1, signals);
      if (surroundings_.is_slanted()) add_terms(s, batch, -1, signals);
    }
  }

 private:
  void add_terms(Complex s, std::size_t batch, double direction, std::span<ComplexBatch> signals) {
    // An even kernel is what a current takes from the field.
    const double even = surroundings_.is_slanted() ? -1 : -2;
    static_cast<void>(surroundings_.tune(s, wavenumbers_[batch], direction));
    for (std::size_t index = 0; index < kernels_.size(); ++index) {
      const WaveKernel& kernel = kernels_[index];
      if (index == 0 || kernel.current != kernels_[index - 1].current)
        surroundings_.excite(kernel.current, weights_[batch]);
      const Complex factor = kernel.odd ? Complex(0, direction) : even;
      const ComplexBatch terms = lanes_.kind() == WaveKind::echoes
                                     ? surroundings_.signal(kernel.field)
                                     : surroundings_.field_at(kernel.field);
      if (!lanes_.is_condensed(chunk_ * batch_lanes)) {
        add_scaled(signals[index], factor, terms);
        continue;
      }
      for (std::size_t lane = 0; lane < batch_lanes; ++lane)
        add_scaled(signals[index], factor * terms[lane], cardinals_[batch * batch_lanes + lane]);
    }
  }

  void set_nodes(std::size_t chunk) {
    chunk_ = chunk;
    const auto [first, count] = lanes_.nodes_of(chunk);
    batches_ = batches_for(count);
    for (std::size_t index = 0; index < batches_ * batch_lanes; ++index) {
      const GaussNode node = lanes_.node(first + std::min(index, count - 1));
      wavenumbers_[index / batch_lanes].real[index % batch_lanes] = node.position;
      weights_[index / batch_lanes].real[index % batch_lanes] = index < count ? node.weight : 0;
      for (std::size_t lane = 0; lane < batch_lanes && lanes_.is_condensed(chunk * batch_lanes);
           ++lane)
        cardinals_[index].real[lane] =
            lanes_.body().cardinal(chunk * batch_lanes + lane, node.position);
    }
  }

  Layout layout_;
  Strips strips_;
  StripSurroundings surroundings_;
  WaveLanes lanes_;
  std::span<const WaveKernel> kernels_;
  std::size_t chunk_ = SIZE_MAX;
  std::size_t batches_ = 0;  ///< of its nodes
  std::span<ComplexBatch> wavenumbers_;
  std::span<ComplexBatch> weights_;
  std::span<ComplexBatch> cardinals_;  ///< each node's share in the lanes, if those are condensed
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
  for (std::size_t current = 0; current < strips.ports(); ++current) {
    for (std::size_t field = 0; field < fields; ++field) {
      if (kind != WaveKind::echoes && !meet(ports[field], ports[current])) continue;
      for (const bool odd : {false, true}) {
        if (!odd || layout.slowness != 0)
          visit(static_cast<std::uint16_t>(field), static_cast<std::uint16_t>(current), odd);
      }
    }
  }
}

/// Makes the tables of a part: the real part of each transform, and then minus its imaginary part.
class TransformTables {
 public:
  TransformTables(Arena& arena, const Layout& layout, const Strips& strips, const WaveLanes& lanes)
      : arena_(&arena),
        layout_(&layout),
        lanes_(&lanes),
        shapes_(arena.array<double>(strips.shapes())),
        transforms_(arena.array<Complex>(strips.shapes())) {}

  /// In the tail, of the wave from one `end`.
  [[nodiscard]] Sampling of(const StripPart& part, std::size_t port, std::size_t end = 0) const {
    const std::size_t count = lanes_->count();
    const std::span<double> values = arena_->array<double>(2 * count, part.basis.size());
    for (std::size_t lane = 0; lane < count && !values.empty(); ++lane) {
      lanes_->kind() == WaveKind::edges ? set_edge(part, lane, end) : set_whole(part, lane);
      for (std::size_t n = 0; n < part.basis.size(); ++n) {
        const Complex transform = part.piece->half * quarter_turns(n) * transforms_[n];
        values[2 * n * count + lane] = transform.real();
        values[(2 * n + 1) * count + lane] = -transform.imag();
      }
    }
    return {part.first, part.basis.size(), port, 0, 2 * count, values.data()};
  }

 private:
  void set_whole(const StripPart& part, std::size_t lane) const {
    const bool echoes = lanes_->kind() == WaveKind::echoes;
    const double wavenumber = lanes_->position(lane);
    const double centre = part.centre - part.piece->offset - (echoes ? layout_->origin : 0);
    const Complex factor =
        std::polar(echoes ? layout_->harmonics.height(lane) / 2 : 1,
                   -lanes_->carrier(lane) * centre - wavenumber * part.piece->offset);
    part.basis.set_transforms(wavenumber * part.piece->half, shapes_);
    for (std::size_t n = 0; n < part.basis.size(); ++n) transforms_[n] = factor * shapes_[n];
  }
  void set_edge(const StripPart& part, std::size_t lane, std::size_t end) const {
    part.basis.set_waves(lanes_->position(lane) * part.piece->half, transforms_);
    for (Complex& wave : transforms_.first(part.basis.size()))
      wave = (end == 0 ? wave : std::conj(wave)) / std::numbers::sqrt2;
  }

  Arena* arena_;
  const Layout* layout_;
  const WaveLanes* lanes_;
  std::span<double> shapes_;
  std::span<Complex> transforms_;
};

/// Each edge and junction of each block is a port of the tail, with the kernels of its strip.
void part_edges(Arena& arena, const Layout& layout, const Strips& strips,
                const TransformTables& transforms, WaveTables& tables) {
  std::size_t ports = 0;
  tables.transforms = arena.collect<Sampling>([&](auto add) {
    ports = 0;
    strips.for_each_part([&](const StripPart& part) {
      if (part.piece->first == 0) ports += part.strip->ends();
      for (std::size_t end = 0; end < 2; ++end)
        add([&] {
          return transforms.of(part, ports - part.strip->ends() + part.piece->ends[end], end);
        });
    });
  });
  tables.currents = tables.fields = ports;
  const std::span<const WaveKernel> shared = tables.kernels;
  tables.kernels = arena.collect<WaveKernel>([&](auto add) {
    std::uint32_t first = 0;
    strips.for_each_block([&](const StripBlock& block) {
      const auto ends = static_cast<std::uint32_t>(block.strip->ends());
      std::size_t index = 0;
      for_each_kernel(layout, strips, WaveKind::edges, [&](auto field, auto current, bool odd) {
        double* blocks = shared.empty() ? nullptr : shared[index++].blocks;
        for (std::uint32_t port = first; current == block.port && port < first + ends; ++port)
          add([&] {
            return WaveKernel{static_cast<std::uint16_t>(port + (field - current) * ends),
                              static_cast<std::uint16_t>(port), odd, blocks};
          });
      });
      first += ends;
    });
  });
}

}  // namespace

WaveTables wave_tables(const Assembler<double>& at, const Strips& strips, WaveKind kind,
                       TableShape shape) noexcept {
  const WaveLanes lanes(at.layout, strips, kind);
  WaveTables tables{{.harmonics = {.lanes = lanes.count(), .parts = 2},
                     .stages = shape.stages,
                     .lags = shape.lags,
                     .chunk = lanes.count() % chunk_lanes<double> == 0 ? chunk_lanes<double> : 1}};
  if (lanes.count() == 0) return tables;
  tables.currents = strips.ports();
  tables.fields =
      kind == WaveKind::echoes ? StripSurroundings::signals_of(at.layout) : strips.ports();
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
  shape.cost = lanes.most_batches() * shape.signals;
  const auto columns = [kernels = tables.kernels, places = RadiationShape(tables)](
                           std::size_t signal, std::size_t lane) {
    return lane < places.harmonics.lanes
               ? TableColumn(kernels[signal].blocks + places.place_of(lane), places.chunk)
               : TableColumn{};
  };
  tabulate<WaveResponse>(at.schedule, at.arena, shape, columns, at.layout, kind, tables.kernels);
  const TransformTables transforms(at.arena, at.layout, strips, lanes);
  if (kind == WaveKind::edges) {
    part_edges(at.arena, at.layout, strips, transforms, tables);
    return tables;
  }
  tables.transforms = at.arena.collect<Sampling>([&](auto add) {
    strips.for_each_part(
        [&](const StripPart& part) { add([&] { return transforms.of(part, part.port); }); });
  });
  return tables;
}

}  // namespace sheetwave::detail
