#include "image.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "format.hpp"
#include "model/extent.hpp"
#include "model/spectrum.hpp"
#include "solver/engine.hpp"
#include "solver/entry.hpp"

namespace sheetwave::baker {
namespace {

using namespace detail;

// Bytes on a Cortex-M4F with -Os -flto. The firmware's tests hold real images to these.
constexpr std::size_t common_code = 8300;
/// In the order of StageKind.
constexpr std::array loaders{
    Loader{"excitation", sheetwave_baked_load_excitation, 1000, 800},
    Loader{"probe_reader", sheetwave_baked_load_probe_reader, 1000, 800},
    Loader{"feedback", sheetwave_baked_load_feedback, 24700, 2000},
    Loader{"current_rings", sheetwave_baked_load_current_rings, 200, 800},
    Loader{"probe_operator", sheetwave_baked_load_probe_operator, 1000, 800},
    Loader{"current_reader", sheetwave_baked_load_current_reader, 1200, 800}};

/// In radians a sample, at the top of a pulse's band: a stencil is then as good as a float.
constexpr double sampled_phase = 0.4;

/// An archive, as format.hpp describes it.
class Writer : public Transfers<Writer> {
 public:
  explicit Writer(Image& image) : image_(&image) {}

  template <template <class> class Stage>
  void save(const MarchStage& stage) {
    auto arguments = static_cast<const Stage<float>&>(stage).arguments();
    transfer(*this, arguments);
  }

  template <class Value>
  void number(Value value) {
    image_->numbers.push_back(static_cast<double>(value));
  }
  void floats(const float* values, std::size_t size) {
    image_->tables.insert(image_->tables.end(), values, values + size);
  }
  void doubles(std::span<const double> values) {
    number(values.size());
    image_->numbers.insert(image_->numbers.end(), values.begin(), values.end());
  }
  void kernel(const Table<float>& table, std::size_t lanes, std::size_t depth) {
    for (std::size_t chunk = 0; chunk < lanes; chunk += portable_lanes) {
      for (std::size_t row = 0; row < depth + block_steps; ++row) {
        for (std::size_t lane = chunk; lane < chunk + portable_lanes; ++lane)
          image_->tables.push_back(row < depth && lane < lanes ? table.at(row, lane) : 0);
      }
    }
  }

  template <class Item>
  void list(std::span<const Item> items, auto... context) {
    number(items.size());
    for (Item item : items) transfer(*this, item, context...);
  }
  void filters(const Excitation<float>& excitation, std::size_t lanes) {
    number(excitation.filters.size());
    for (const SourceFilter<float>& filter : excitation.filters) {
      SourceTable<float> table = filter.table();
      transfer(*this, table, lanes);
    }
  }

  void new_row(std::span<float> values) {
    number(values.size());
    row_ = values.data();
  }
  void row(const float* values) { number(values == nullptr ? 0 : values - row_); }
  static void link(const void* /*known to the reader*/) {}

 private:
  Image* image_;
  const float* row_ = nullptr;
};

/// Samples lie on the ticks at which filters read them. Any other reader interpolates.
BakedPulse pulse_of(const Context& context, const Source& source, bool only_filters,
                    std::vector<float>& samples) {
  const Pulse& pulse = source.pulse;
  const Run& run = context.problem.run;
  const double tick = context.plan.time_step;
  if (pulse.shape == Shape::streamed) {
    return {.offset = (context.seconds(0) - source.delay - run.start) / run.sample_interval,
            .rate = tick / run.sample_interval,
            .gain = context.strength(source)};
  }
  const bool steady = pulse.shape == Shape::continuous;
  double rate = band_of(pulse, run).top(1e-4) * tick / sampled_phase;
  if (pulse.shape == Shape::sampled) rate = tick / pulse.sample_interval * 2;
  if (only_filters && !steady) rate = 1;
  const double delay = travel_times(context.problem, context.plan, source).low / tick;
  const auto position_of = [&](double time) {
    return rate * (context.time(source.delay + time) + delay);
  };
  const double start = onset(pulse, run);
  const double first = std::floor(position_of(start));
  double period = 0;
  if (steady) period = pulse.carrier == 0 ? 1 : rate / std::abs(pulse.carrier * tick);
  double end = position_of(-start) + (steady ? period + 2 * stencil_size : 0);
  if (pulse.shape == Shape::sampled) {
    const auto count = static_cast<double>(pulse.samples.size() + stencil_size);
    end = position_of(pulse.first_sample + count * pulse.sample_interval);
  }
  const double last_read = rate * (static_cast<double>(context.timeline.steps) +
                                   context.plan.internals.read_ahead + stencil_size);
  if (end > last_read) period = 0;
  samples.resize(count_of(std::min(end, last_read) - first));
  for (std::size_t index = 0; index < samples.size(); ++index) {
    const double time = (first + static_cast<double>(index)) / rate - delay;
    samples[index] = flushed(static_cast<float>(context.waveform(source, time)));
  }
  return {.offset = rate * delay - first,
          .rate = rate,
          .period = period,
          .samples = samples.data(),
          .count = static_cast<std::uint32_t>(samples.size())};
}

/// What the stages without a state add to a column; empty if that is nothing.
std::vector<float> known_field(const Engine& engine, const Output& output) {
  const Problem& problem = engine.context().problem;
  std::vector<float> values;
  for (const MarchStage* stage = engine.first_stage(); stage != nullptr; stage = stage->next) {
    if (stage->kind() != StageKind::known_field) continue;
    values.resize(static_cast<std::size_t>(sample_count(problem.run)));
    for (std::size_t sample = 0; sample < values.size(); ++sample) {
      std::vector<FieldVector> fields(problem.probes.size());
      stage->add_fields(engine.clock().time_of(static_cast<std::int64_t>(sample)), fields);
      values[sample] += static_cast<float>(fields[output.probe][index_of(output.marched)]);
    }
  }
  return values;
}

void write_run(Writer& writer, const Engine& engine, std::span<const Output> outputs) {
  const Context& context = engine.context();
  const Problem& problem = context.problem;
  bool only_filters = true;
  for (const MarchStage* stage = engine.first_stage(); stage != nullptr; stage = stage->next)
    only_filters &= stage->kind() != StageKind::current_reader;

  std::vector<std::vector<float>> samples(problem.sources.size() + outputs.size());
  auto unused = samples.begin();
  std::vector<BakedPulse> pulses;
  for (const Source& source : problem.sources)
    pulses.push_back(pulse_of(context, source, only_filters, *unused++));
  std::vector<BakedColumn> columns;
  for (const Output& output : outputs) {
    const std::vector<float>& known = *unused++ = known_field(engine, output);
    columns.push_back({output.ratio * context.unit_of(output.marched),
                       static_cast<std::uint16_t>(output.probe), output.marched,
                       static_cast<std::uint32_t>(known.size()), known.data()});
  }
  constexpr std::int64_t for_ever = std::int64_t{1} << 62U;
  BakedRun run{.clock = engine.clock(),
               .samples = std::min(sample_count(problem.run), for_ever),
               .latency = context.timeline.latency,
               .probes = problem.probes.size(),
               .streamed = streamed_source(problem) != nullptr,
               .stream_reach = context.stream.reach(),
               .pulses = pulses,
               .columns = columns};
  transfer(writer, run);
}

Sizes sizes_of(const Image& image, std::size_t most_bytes) {
  // Pointers are no narrower here than on a device, so its state is no larger.
  const std::size_t state = sheetwave_baked_bytes_used(Device(image, most_bytes).march());
  Sizes sizes{.state = round_up(state, sizeof(double)),
              .tables = image.numbers.size() * sizeof(double) + image.tables.size() * sizeof(float),
              .code = common_code};
  for (const Loader* loader : std::set(image.stages.begin(), image.stages.end())) {
    sizes.code += loader->code;
    sizes.stack = std::max(sizes.stack, loader->stack);
  }
  return sizes;
}

}  // namespace

Plan portable_plan(const Problem& problem, const Settings& settings) {
  const Plan usual = plan<float>(problem, settings);
  if (!usual.status || !usual.internals.edge_basis || usual.internals.stages == 0) return usual;
  const Plan blank{
      .precision = usual.precision, .assemble = usual.assemble, .internals = {.portable = true}};
  return plan_smooth(problem, settings, blank, measure);
}

std::optional<Image> image_of(const Problem& problem, Plan plan, std::span<const Output> outputs,
                              bool filled) {
  plan.internals.probes_only = plan.internals.portable = true;
  struct alignas(block_alignment) Line {
    std::array<std::byte, block_alignment> bytes;
  };
  const std::size_t bytes = Engine::bytes(problem, plan);
  std::vector<Line> block(bytes / sizeof(Line) + 1);
  Arena arena(block[0].bytes.data());
  Engine& engine = *arena.create<Engine>(problem, plan);
  while (filled && !engine.has_tables()) engine.prepare();

  Image image{.latency = static_cast<double>(engine.context().timeline.latency) *
                         problem.run.sample_interval};
  Writer writer(image);
  write_run(writer, engine, outputs);
  for (const MarchStage* stage = engine.first_stage(); stage != nullptr; stage = stage->next) {
    switch (stage->kind()) {
      case StageKind::excitation: writer.save<ExcitationStage>(*stage); break;
      case StageKind::probe_reader: writer.save<ProbeReader>(*stage); break;
      case StageKind::feedback: writer.save<Feedback>(*stage); break;
      case StageKind::current_rings: writer.save<CurrentRings>(*stage); break;
      case StageKind::probe_operator: writer.save<ProbeOperator>(*stage); break;
      case StageKind::current_reader: writer.save<CurrentReader>(*stage); break;
      case StageKind::known_field: continue;
      case StageKind::other: return std::nullopt;
    }
    image.stages.push_back(&loaders[static_cast<std::size_t>(stage->kind())]);
  }
  // The device has the engine's state, and its own lists of pulses and columns.
  image.sizes = sizes_of(image, bytes + image.numbers.size() * sizeof(BakedPulse));
  return image;
}

Device::Device(const Image& image, std::size_t bytes) : memory_(bytes / sizeof(double) + 1) {
  std::vector<sheetwave_baked_loader> stages(image.stages.size() + 1);
  std::transform(image.stages.begin(), image.stages.end(), stages.begin(),
                 [](const Loader* loader) { return loader->load; });
  const sheetwave_baked_scene scene{image.numbers.data(), image.tables.data(), stages.data(),
                                    bytes};
  march_ = sheetwave_baked_start(&scene, memory_.data(), bytes);
}

}  // namespace sheetwave::baker
