#include <algorithm>
#include <memory>
#include <new>

#include "translate.hpp"

using namespace sheetwave;
using c::translate;

/// Lives at the head of the caller's storage, followed by the problem's arrays.
struct sheetwave_solver {
  Problem problem;
  Plan plan;
  Solver solver;
  FieldMap map;
  std::span<std::byte> storage;  ///< the part in use, as for `block`
  std::span<std::byte> block;
};

namespace {

constexpr std::size_t alignment = alignof(sheetwave_solver);
static_assert(alignment % c::copy_alignment == 0);

constexpr std::size_t head_bytes = SHEETWAVE_STORAGE(0, 0, 0);
constexpr std::size_t term_bytes = SHEETWAVE_STORAGE(1, 0, 0) - head_bytes;
constexpr std::size_t source_bytes = SHEETWAVE_STORAGE(0, 1, 0) - head_bytes;
constexpr std::size_t probe_bytes = SHEETWAVE_STORAGE(0, 0, 1) - head_bytes;
static_assert(sizeof(sheetwave_solver) + alignment <= head_bytes && sizeof(Term) <= term_bytes &&
              sizeof(Source) <= source_bytes && sizeof(Probe) <= probe_bytes);

constexpr std::size_t sheet_bytes = SHEETWAVE_STACK_STORAGE(1, 0, 0);
constexpr std::size_t layer_bytes = SHEETWAVE_STACK_STORAGE(0, 1, 0);
constexpr std::size_t oscillator_bytes = SHEETWAVE_STACK_STORAGE(0, 0, 1);
static_assert(sizeof(Sheet) <= sheet_bytes && sizeof(Layer) <= layer_bytes &&
              sizeof(Oscillator) <= oscillator_bytes);

sheetwave_status refuse(Code code, const char* key) {
  return translate(Status{.code = code, .key = key});
}

sheetwave_status no_solver() { return refuse(Code::null_pointer, "solver"); }

/// `Item` is a sheet or a layer.
template <class Item>
double term_count(const Item* items, std::size_t count) {
  double total = 0;
  for (std::size_t index = 0; items && index < count; ++index)
    total += static_cast<double>(items[index].term_count);
  return total;
}

/// Reads no array whose count is absurd. It adds in double, where nothing overflows.
Status fits(const sheetwave_problem& problem, std::size_t bytes) {
  double needed = head_bytes + term_bytes * static_cast<double>(problem.sheet.term_count) +
                  source_bytes * static_cast<double>(problem.source_count) +
                  probe_bytes * static_cast<double>(problem.probe_count) +
                  sheet_bytes * static_cast<double>(problem.sheet_count) +
                  layer_bytes * static_cast<double>(problem.layer_count);
  // So that one refusal tells the whole size, even if no storage was given.
  constexpr double plausible = 1 << 20;
  if (needed <= std::max(static_cast<double>(bytes), plausible)) {
    needed += term_bytes * term_count(problem.sheets, problem.sheet_count) +
              oscillator_bytes * term_count(problem.layers, problem.layer_count);
  }
  if (needed <= static_cast<double>(bytes)) return {};
  return {.code = Code::block_too_small, .key = "storage", .figure = needed};
}

/// No more of a block than is needed, so that the rest is free for another.
std::span<std::byte> claim(void* block, std::size_t given, std::size_t needed) {
  return {static_cast<std::byte*>(block), std::min(given, needed)};
}

bool overlap(std::span<std::byte> one, std::span<std::byte> other) {
  const auto first = reinterpret_cast<std::uintptr_t>(one.data());
  const auto second = reinterpret_cast<std::uintptr_t>(other.data());
  return first < second + other.size() && second < first + one.size();
}

template <class Real, Scheme scheme, Scope scope = Scope::any>
sheetwave_status make_plan(sheetwave_solver* solver, const sheetwave_settings* settings,
                           sheetwave_plan* result) {
  if (result) *result = {};
  if (!solver) return no_solver();
  solver->plan =
      plan<Real, scheme, scope>(solver->problem, settings ? translate(*settings) : Settings{});
  if (result && solver->plan.status) *result = translate(solver->plan);
  return translate(solver->plan.status);
}

}  // namespace

sheetwave_status sheetwave_create(const sheetwave_problem* problem, void* storage, size_t bytes,
                                  sheetwave_solver** solver) {
  if (!solver) return no_solver();
  *solver = nullptr;
  if (!problem) return refuse(Code::null_pointer, "problem");
  Status status = fits(*problem, storage ? bytes : 0);
  if (status) status = c::representable(*problem);
  if (!status) return translate(status);

  std::align(alignment, sizeof(sheetwave_solver), storage, bytes);
  auto* created = new (storage) sheetwave_solver{};
  auto* const head = static_cast<std::byte*>(storage);
  std::byte* cursor = head + sizeof(sheetwave_solver);
  created->problem = translate(*problem, cursor);
  created->storage = {head, cursor};

  status = check(created->problem);
  if (status) *solver = created;
  return translate(status);
}

sheetwave_status sheetwave_plan_smooth(sheetwave_solver* solver, const sheetwave_settings* settings,
                                       sheetwave_plan* plan) {
  return make_plan<double, Scheme::smooth>(solver, settings, plan);
}

sheetwave_status sheetwave_plan_smooth_float(sheetwave_solver* solver,
                                             const sheetwave_settings* settings,
                                             sheetwave_plan* plan) {
  return make_plan<float, Scheme::smooth>(solver, settings, plan);
}

sheetwave_status sheetwave_plan_static_float(sheetwave_solver* solver,
                                             const sheetwave_settings* settings,
                                             sheetwave_plan* plan) {
  return make_plan<float, Scheme::smooth, Scope::static_sample>(solver, settings, plan);
}

sheetwave_status sheetwave_plan_plane_wave_float(sheetwave_solver* solver,
                                                 const sheetwave_settings* settings,
                                                 sheetwave_plan* plan) {
  return make_plan<float, Scheme::smooth, Scope::plane_wave>(solver, settings, plan);
}

sheetwave_status sheetwave_plan_filament(sheetwave_solver* solver,
                                         const sheetwave_settings* settings, sheetwave_plan* plan) {
  return make_plan<double, Scheme::filament>(solver, settings, plan);
}

sheetwave_status sheetwave_plan_filament_float(sheetwave_solver* solver,
                                               const sheetwave_settings* settings,
                                               sheetwave_plan* plan) {
  return make_plan<float, Scheme::filament>(solver, settings, plan);
}

sheetwave_status sheetwave_start(sheetwave_solver* solver, void* block, size_t bytes) {
  if (!solver) return no_solver();
  if (!block) return refuse(Code::bad_block, "block");
  const auto claimed = claim(block, bytes, solver->plan.bytes);
  if (overlap(claimed, solver->storage)) return refuse(Code::blocks_overlap, "block");
  solver->map = {};
  const Status status = solver->solver.start(solver->problem, solver->plan, claimed);
  if (status) solver->block = claimed;
  return translate(status);
}

sheetwave_status sheetwave_restart(sheetwave_solver* solver) {
  return solver ? translate(solver->solver.restart()) : no_solver();
}

bool sheetwave_step(sheetwave_solver* solver) { return solver != nullptr && solver->solver.step(); }

sheetwave_status sheetwave_feed(sheetwave_solver* solver, double value) {
  return solver ? translate(solver->solver.feed(value)) : no_solver();
}

sheetwave_status sheetwave_get_status(const sheetwave_solver* solver) {
  return solver ? translate(solver->solver.status()) : no_solver();
}

double sheetwave_get_time(const sheetwave_solver* solver) {
  return solver ? solver->solver.time() : 0;
}

sheetwave_fields sheetwave_get_fields(const sheetwave_solver* solver, size_t probe) {
  const auto [ex, ey, ez, hx, hy, hz] = solver ? solver->solver.probe(probe) : Fields{};
  return {ex, ey, ez, hx, hy, hz};
}

sheetwave_energy sheetwave_get_energy(const sheetwave_solver* solver) {
  const Energy energy = solver ? solver->solver.energy() : Energy{};
  return {.taken = energy.taken,
          .supplied = energy.supplied,
          .radiated_back = energy.radiated_back,
          .radiated_forward = energy.radiated_forward,
          .absorbed = energy.absorbed,
          .incident = energy.incident,
          .reflected = energy.reflected,
          .transmitted = energy.transmitted};
}

sheetwave_health sheetwave_get_health(const sheetwave_solver* solver) {
  const Health health = solver ? solver->solver.health() : Health{};
  return {.boundary_error = health.boundary_error,
          .peak_boundary_error = health.peak_boundary_error,
          .steps = health.steps,
          .stable_steps = health.stable_steps};
}

size_t sheetwave_get_auxiliary_sources(const sheetwave_solver* solver,
                                       sheetwave_auxiliary_source* sources, size_t count) {
  if (!solver) return 0;
  const std::size_t total = solver->solver.auxiliary_sources({});
  count = sources ? std::min(count, total) : 0;
  // There is no other room for the core's own structs, so they are translated in place.
  static_assert(sizeof(AuxiliarySource) == sizeof(sheetwave_auxiliary_source));
  auto* const found = reinterpret_cast<AuxiliarySource*>(sources);
  std::uninitialized_default_construct_n(found, count);
  static_cast<void>(solver->solver.auxiliary_sources({found, count}));
  for (std::size_t index = 0; index < count; ++index) {
    const auto [position, jy, jz, ky, kz, length] = found[index];
    new (sources + index)
        sheetwave_auxiliary_source{{position.x, position.y}, jy, jz, ky, kz, length};
  }
  return total;
}

size_t sheetwave_map_bytes(const sheetwave_solver* solver, int columns, int rows) {
  return solver ? FieldMap::bytes(solver->problem, solver->plan, {columns, rows}) : 0;
}

sheetwave_status sheetwave_attach_map(sheetwave_solver* solver, int columns, int rows, void* block,
                                      size_t bytes) {
  if (!solver) return no_solver();
  if (!block) return refuse(Code::bad_block, "block");
  const auto claimed = claim(block, bytes, sheetwave_map_bytes(solver, columns, rows));
  if (overlap(claimed, solver->storage) || overlap(claimed, solver->block)) {
    return refuse(Code::blocks_overlap, "block");
  }
  return translate(solver->map.attach(solver->solver, {columns, rows}, claimed));
}

sheetwave_status sheetwave_draw_map(sheetwave_solver* solver, int field, float* ez, float* hz,
                                    size_t count) {
  if (!solver) return no_solver();
  if (!ez || !hz) return refuse(Code::null_pointer, ez ? "hz" : "ez");
  if (field < SHEETWAVE_TOTAL || field > SHEETWAVE_INCIDENT) {
    return refuse(Code::unknown_choice, "field");
  }
  return translate(solver->map.draw(c::choice<Field>(field), {ez, count}, {hz, count}));
}
