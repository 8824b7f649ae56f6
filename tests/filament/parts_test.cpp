// The kernels and the two ways of summing them, against the paper's closed forms.

#include <array>
#include <catch2/catch_approx.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <numbers>
#include <random>

#include "filament/coupling.hpp"
#include "filament/kernel.hpp"
#include "filament/support.hpp"

namespace sheetwave::filament_test {
namespace {

using namespace detail;
using namespace detail::filament;
using Catch::Approx;

/// The differences of the paper's W^E and W^H over one step.
StepField closed_form(double radius, double delay) {
  const double early = std::max(delay / radius, 1.0);
  const double late = std::max((delay + 1) / radius, 1.0);
  return {(std::acosh(early) - std::acosh(late)) / (2 * std::numbers::pi),
          (std::sqrt(late * late - 1) - std::sqrt(early * early - 1)) / (2 * std::numbers::pi)};
}

/// Feeds a coupling random slopes for a few times its ring, and returns its largest error.
template <class Coupling>
double coupling_error(const detail::filament::Layout& layout) {
  struct alignas(block_alignment) Chunk {
    std::array<std::byte, block_alignment> bytes;
  };
  std::vector<Chunk> block(1U << 16U);
  Arena arena(block.front().bytes.data());
  Coupling coupling(arena, layout);
  History<double> past(arena, round_up(layout.filaments, chunk_lanes<double>), layout.horizon);
  const Footprint<double> fields{arena.array<double>(layout.points),
                                 arena.array<double>(layout.points)};
  for (std::size_t row = 0; row < layout.horizon.depth + layout.horizon.tail; ++row) {
    coupling.tabulate(row);
  }
  std::mt19937 random(1);
  std::vector<std::vector<double>> slopes(3 * layout.horizon.depth);
  for (std::vector<double>& newest : slopes) {
    newest.resize(round_up(layout.filaments, chunk_lanes<double>));
    for (double& slope : newest) slope = static_cast<double>(random() % 2001) / 1000 - 1;
    past.push(newest);
    coupling.evaluate(0, past, fields);
  }
  double error = 0;
  for (std::size_t point = 0; point < layout.points; ++point) {
    std::array sums{-fields[0][point], -fields[1][point]};
    for (std::size_t filament = 0; filament < layout.filaments; ++filament) {
      const double radius =
          std::hypot(layout.standoff, layout.y(point) - layout.y(layout.foot(filament)));
      for (std::size_t lag = 1; lag <= slopes.size(); ++lag) {
        const StepField field = closed_form(radius, layout.standoff + static_cast<double>(lag));
        const double slope = slopes[slopes.size() - lag][filament];
        sums[0] += slope * field.axial;
        sums[1] += slope * field.circular * layout.standoff / radius;
      }
    }
    error = std::max({error, std::abs(sums[0]), std::abs(sums[1])});
  }
  return error;
}

}  // namespace

TEST_CASE("The kernels are the paper's, before, on and behind the front") {
  for (const double delay : {3.0, 6.5, 7.3, 8.0, 500.0}) {
    CAPTURE(delay);
    CHECK(kernel_at(7.3, delay).axial == Approx(closed_form(7.3, delay).axial).epsilon(1e-10));
    CHECK(kernel_at(7.3, delay).circular ==
          Approx(closed_form(7.3, delay).circular).epsilon(1e-10));
  }
}

TEST_CASE("Ring and tail sum the whole past, directly and by wavenumber") {
  // With an even number of points the rows are off centre.
  const scene::Job job = load("graphene-paper", {"solver.filaments=9",
                                                 GENERATE("solver.points=37", "solver.points=30")})
                             .job();
  Arena counter;
  const detail::filament::Layout layout(Context(counter, job.problem, plan_of(job)));
  REQUIRE(layout.horizon.tail > 0);
  CHECK(coupling_error<DirectCoupling<double>>(layout) < 1e-5);
  CHECK(coupling_error<SpectralCoupling<double>>(layout) < 1e-5);
}

TEST_CASE("Every filament faces a matching point") {
  for (std::size_t points = 1; points < 100; ++points) {
    for (std::size_t filaments = 1; filaments <= points; ++filaments) {
      const std::size_t stride = stride_of(points, filaments);
      REQUIRE((stride > 0 && stride * (filaments - 1) < points));
    }
  }
  CHECK(stride_of(85, 21) == 4);
  CHECK(stride_of(81, 21) == 4);
}

}  // namespace sheetwave::filament_test
