// A host program's use of the C interface, with its memory from the heap in exact sizes.
#pragma once

#include <cstdlib>
#include <memory>
#include <new>
#include <span>
#include <string>
#include <vector>

#include "sheetwave/sheetwave.h"

namespace harness {

class Block {
 public:
  explicit Block(std::size_t size = 0) : data_(operator new(size, alignment)), size_(size) {}

  std::byte* data() const { return static_cast<std::byte*>(data_.get()); }
  std::size_t size() const { return size_; }

 private:
  static constexpr std::align_val_t alignment{64};
  struct Release {
    void operator()(void* data) const { operator delete(data, alignment); }
  };

  std::unique_ptr<void, Release> data_;
  std::size_t size_;
};

inline std::string name(const sheetwave_status& status) { return status.name; }

/// Graphene under a line source, over a window short enough to be marched many times.
struct Case {
  sheetwave_term term{.model = SHEETWAVE_GRAPHENE,
                      .as = {.graphene = {.fermi_energy = 0.5 * SHEETWAVE_ELECTRON_VOLT,
                                          .scattering_time = 0.6e-12,
                                          .temperature = 300,
                                          .bias = 1}}};
  sheetwave_source source{.amplitude = 1, .position = {-9e-6, 0}, .pulse = {.width = 30e-15}};
  sheetwave_probe probe{.position = {2e-6, 0}};
  sheetwave_problem problem{.sheet = {.terms = &term, .term_count = 1},
                            .sources = &source,
                            .source_count = 1,
                            .probes = &probe,
                            .probe_count = 1,
                            .run = {.start = -150e-15, .end = 150e-15, .sample_interval = 3e-15}};
};

inline std::size_t storage_for(const sheetwave_problem& problem) {
  std::size_t terms = problem.sheet.term_count;
  std::size_t layer_terms = 0;
  for (const auto& sheet : std::span(problem.sheets, problem.sheet_count))
    terms += sheet.term_count;
  for (const auto& layer : std::span(problem.layers, problem.layer_count))
    layer_terms += layer.term_count;
  return SHEETWAVE_STORAGE(terms, problem.source_count, problem.probe_count) +
         SHEETWAVE_STACK_STORAGE(problem.sheet_count, problem.layer_count, layer_terms);
}

/// Creates, plans and starts, as far as each succeeds.
struct Session {
  explicit Session(const sheetwave_problem& problem, const sheetwave_settings& settings = {},
                   decltype(sheetwave_plan_smooth)* planner = sheetwave_plan_smooth)
      : storage(storage_for(problem)),
        status(sheetwave_create(&problem, storage.data(), storage.size(), &solver)) {
    if (status.code == SHEETWAVE_OK) status = planner(solver, &settings, &plan);
    if (status.code != SHEETWAVE_OK) return;
    block = Block(plan.bytes);
    status = sheetwave_start(solver, block.data(), block.size());
  }

  double ez() const { return sheetwave_get_fields(solver, 0).ez; }

  /// Ez at the first probe, to the end of the run.
  std::vector<double> march() const {
    std::vector<double> samples;
    while (sheetwave_step(solver)) samples.push_back(ez());
    return samples;
  }

  Block storage;
  sheetwave_solver* solver = nullptr;
  sheetwave_status status;
  sheetwave_plan plan{};
  Block block;
};

}  // namespace harness
