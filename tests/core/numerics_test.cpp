#include <catch2/catch_template_test_macros.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <complex>
#include <numbers>

#include "base/bessel.hpp"
#include "base/delay_line.hpp"
#include "base/fft.hpp"
#include "base/interpolation.hpp"
#include "core/scratch.hpp"
#include "support/vector_cap.hpp"

namespace sheetwave::detail {
namespace {

TEST_CASE("An arena counts what it later hands out, and cannot overflow") {
  const auto lay_out = [](Arena& arena) {
    static_cast<void>(arena.array<char>(3));
    return arena.array<double>(50, 7);
  };
  Arena counter;
  CHECK(lay_out(counter).empty());
  Scratch scratch;
  const std::span<double> values = lay_out(scratch.arena);
  CHECK(values.size() == 350);
  CHECK(scratch.arena.used() == counter.used());
  CHECK(counter.used() == block_alignment + 350 * sizeof(double));

  constexpr std::size_t most = std::numeric_limits<std::size_t>::max();
  static_cast<void>(counter.array<double>(most / 2, 4));
  static_cast<void>(counter.array<char>(1));
  CHECK(counter.used() == most);
}

TEST_CASE("A row of Bessel functions agrees with the standard library's") {
  const double step = GENERATE(1e-4, 0.11, 0.37, 5.3);
  std::array<double, 128> j0{};
  std::array<double, 128> j1{};
  bessel_row(step, j0, j1);
  double worst = 0;
  for (std::size_t m = 0; m < j0.size(); ++m) {
    const double x = (static_cast<double>(m) + 0.5) * step;
    worst = std::max({worst, std::abs(j0[m] - std::cyl_bessel_j(0, x)),
                      std::abs(j1[m] - std::cyl_bessel_j(1, x))});
  }
  CHECK(worst < 1e-9);
}

TEST_CASE("A stencil gives a polynomial of the seventh degree, and its slope") {
  const double position = GENERATE(-2.25, 0.0, 1.999, 3.5);
  const auto seventh = [](std::int64_t index) { return std::pow(static_cast<double>(index), 7); };
  CHECK(std::abs(value_stencil(position).apply(seventh) - std::pow(position, 7)) < 1e-9);
  CHECK(std::abs(slope_stencil(position).apply(seventh) - 7 * std::pow(position, 6)) < 1e-9);
}

TEST_CASE("A delay line reads between its samples as far back as it was asked to reach") {
  Scratch scratch;
  DelayLine<double> line(scratch.arena, 2, 20.5);
  for (int step = 0; step <= 100; ++step) line.push()[1] = std::sin(0.1 * step);
  CHECK(std::abs(line.read(value_stencil(79.5), 1) - std::sin(7.95)) < 1e-10);
  CHECK(line.read(value_stencil(79.5), 0) == 0);
  CHECK(line.read(value_stencil(50), 1) == 0);
}

TEST_CASE("The FFT is the discrete Fourier transform, at every kind of size") {
  const std::size_t size = GENERATE(8, 16, 24, 40, 56, 64, 96, 160, 224, 512);
  const testing::VectorCap cap(GENERATE(as<std::size_t>{}, 16, 32, 64));
  CAPTURE(size);
  REQUIRE(Fft<double>::size_for(size - 1) == size);
  Scratch scratch;
  const Fft<double> fft(scratch.arena, size);
  const std::vector<double> values = noise<double>(2 * size, 1);
  std::vector<double> data = values;
  fft.forward(data);
  double worst = 0;
  for (std::size_t q = 0; q < size; ++q) {
    std::complex<double> sum(-data[fft.slot(q)], -data[size + fft.slot(q)]);
    for (std::size_t p = 0; p < size; ++p) {
      const double turns = static_cast<double>(p * q % size) / static_cast<double>(size);
      sum += std::complex(values[p], values[size + p]) *
             std::polar(1.0, -2 * std::numbers::pi * turns);
    }
    worst = std::max(worst, std::abs(sum));
  }
  fft.backward(data);
  for (std::size_t p = 0; p < data.size(); ++p) {
    worst = std::max(worst, std::abs(data[p] / static_cast<double>(size) - values[p]));
  }
  CHECK(worst < 1e-12);
}

TEST_CASE("Transforms side by side are those taken one by one") {
  const std::size_t size = GENERATE(8, 24, 40, 56, 128);
  const testing::VectorCap cap(GENERATE(as<std::size_t>{}, 16, 32, 64));
  CAPTURE(size);
  constexpr std::size_t abreast = Fft<double>::abreast;
  Scratch scratch;
  const Fft<double> fft(scratch.arena, size);
  const std::vector<double> spectra = noise<double>(2 * size * abreast, 4);
  std::vector<double> together = spectra;
  fft.backward_abreast(together);
  double worst = 0;
  for (std::size_t lane = 0; lane < abreast; ++lane) {
    std::vector<double> alone(2 * size);
    for (std::size_t index = 0; index < alone.size(); ++index) {
      const std::size_t q = index % size;
      alone[index - q + fft.slot(q)] = spectra[(index - q + fft.slot_abreast(q)) * abreast + lane];
    }
    fft.backward(alone);
    for (std::size_t index = 0; index < alone.size(); ++index)
      worst = std::max(worst, std::abs(alone[index] - together[index * abreast + lane]));
  }
  CHECK(worst < 1e-12);
}

TEMPLATE_TEST_CASE("A padded transform convolves without wrapping around", "", float, double) {
  constexpr std::size_t size = 48;
  Scratch scratch;
  const PaddedTransform<TestType> transform(scratch.arena, size);
  const std::vector<TestType> values = noise<TestType>(size, 2);
  const std::vector<TestType> kernel = noise<TestType>(size, 3);
  std::vector<TestType> half = kernel;
  half[0] /= 2;
  std::vector<TestType> symbol(2 * size);
  std::vector<TestType> spectrum(2 * size);
  transform.forward(half, symbol);
  transform.forward(values, spectrum);
  for (std::size_t index = 0; index < 2 * size; ++index)
    spectrum[index] *= 2 * symbol[index % size];
  std::vector<TestType> result(size);
  transform.backward(spectrum, result);
  TestType worst = 0;
  for (std::size_t p = 0; p < size; ++p) {
    TestType sum = 0;
    for (std::size_t q = 0; q < size; ++q) sum += kernel[p > q ? p - q : q - p] * values[q];
    worst = std::max(worst, std::abs(sum - result[p]));
  }
  CHECK(worst < 100 * std::numeric_limits<TestType>::epsilon());
}

}  // namespace
}  // namespace sheetwave::detail
