// Each measurement prints one JSON object a line.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sheetwave/solver.hpp"

namespace sheetwave::bench {

/// From scene text to CSV text, and the true error of the result.
void measure_scene(const std::string& name, const std::vector<std::string>& overrides);
void measure_map();

void measure_points();
void measure_durations();
void measure_aging();

/// In vectors no wider than that.
void measure_history_loop(std::size_t vector_bytes);

inline void report(std::initializer_list<std::pair<const char*, double>> values) {
  const char* before = "{";
  for (const auto& [name, value] : values) {
    std::printf("%s\"%s\": %.9g", std::exchange(before, ", "), name, value);
  }
  std::puts("}");
}

template <class Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The quickest of the runs that fit in `budget` seconds: whatever else a machine does only adds.
template <class Work>
double best_seconds_for(Work work, double budget = 0.15) {
  double best = seconds_for(work);
  for (double spent = best; spent < budget;) {
    const double seconds = seconds_for(work);
    best = std::min(best, seconds);
    spent += seconds;
  }
  return best;
}

/// Aligned memory whose pages are already there.
class Block {
 public:
  explicit Block(std::size_t bytes) : storage_(bytes + block_alignment) {
    void* start = storage_.data();
    std::size_t space = storage_.size();
    bytes_ = {static_cast<std::byte*>(std::align(block_alignment, bytes, start, space)), bytes};
  }

  [[nodiscard]] std::span<std::byte> bytes() const { return bytes_; }

 private:
  std::vector<std::byte> storage_;
  std::span<std::byte> bytes_;
};

/// A benchmark of a refusal would be very fast.
inline void require(const Status& status) {
  if (status) return;
  std::fprintf(stderr, "%s\n", status.message());
  std::abort();
}

}  // namespace sheetwave::bench
