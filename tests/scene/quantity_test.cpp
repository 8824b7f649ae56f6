#include "sheetwave/scene/quantity.hpp"

#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <numbers>
#include <random>

namespace sheetwave::scene {
namespace {

void expect_value(Dimension dimension, double value, std::initializer_list<const char*> spellings,
                  double tolerance = 0) {
  for (const char* const text : spellings) {
    const Quantity parsed = parse_quantity(text, dimension);
    CAPTURE(text, parsed.error, parsed.value);
    CHECK(parsed);
    CHECK(std::abs(parsed.value - value) <= tolerance * std::abs(value));
  }
}

void expect_refusal(Dimension dimension, const char* text, const char* part) {
  const Quantity parsed = parse_quantity(text, dimension);
  CAPTURE(text, parsed.error);
  CHECK(parsed.error.find(part) != std::string::npos);
}

TEST_CASE("Every spelling of a quantity gives the same bits") {
  expect_value(Dimension::time, 3e-14,
               {"30fs", "30 fs", "0.03 ps", "3e-14", "0,03 ps", ".03ps", "+30.\tfs", " 30\u00A0fs ",
                "3×10⁻¹⁴ s", "3 x 10^-14 sec", "3E\u221214", "30 FS"});
  expect_value(Dimension::length, -9e-6,
               {"-9 um", "-9 \u00B5m", "-9\u03BCm", "\u22129 um", "\u20139 microns", "-9000 nm",
                "-9 000 nm", "-0,009 mm", "-90000 Å"});
  expect_value(Dimension::resistance, 188.4,
               {"188.4 ohm", "188.4 \u03A9", "188.4\u2126", "188,4 Ohm/sq", "0.1884 kOhm",
                "188.4 ohms per square", "188.4 Ω/□"});
  expect_value(Dimension::carrier_density, 1e17,
               {"1e13 cm^-2", "1e13 1/cm^2", "1e13 cm⁻²", "10^13 /cm2", "1e17", "1e17 m-2"});
  expect_value(Dimension::mobility, 1,
               {"10000 cm^2/Vs", "1e4 cm²/(V·s)", "10_000 cm2 V-1 s-1", "1 m^2/V/s"});
  expect_value(Dimension::rate, 7.54e12,
               {"7.54e12 1/s", "7.54e12 s⁻¹", "7.54 1/ps", "7.54 Trad/s"});
  expect_value(Dimension::bytes, 1048576, {"1 MiB", "1024 KiB", "1048.576 KB", "1048576"});
  expect_value(Dimension::voltage, 1e-3, {"1 mV"});
  expect_value(Dimension::voltage, 1e6, {"1 MV"});
}

TEST_CASE("Units convert by their textbook factors") {
  expect_value(Dimension::angle, std::numbers::pi / 2,
               {"90 deg", "90°", "90 Degrees", "1.5707963267949 rad"}, 1e-14);
  expect_value(
      Dimension::frequency, 1e12,
      {"1 THz", "1 thz", "6.2831853e12 rad/s", "299.792458 um", "4.1356677 meV", "33.35641 cm^-1"},
      1e-7);
  expect_value(Dimension::rate, 1.5192674e12, {"1 meV"}, 1e-7);
  expect_value(Dimension::temperature, 300, {"300 K", "26.85 °C"}, 1e-15);
  expect_value(Dimension::flux_density, 1, {"1 T", "10 kG", "1000 mT"});
}

TEST_CASE("A quantity with two meanings, or none, is refused") {
  expect_refusal(Dimension::frequency, "230e12", "rad/s");
  expect_refusal(Dimension::frequency, "230e12 1/s", "f or ω");
  expect_refusal(Dimension::frequency, "5 mhz", "mHz or MHz");
  expect_refusal(Dimension::frequency, "0 nm", "not finite");
  expect_refusal(Dimension::energy, "5 mev", "meV or MeV");
  expect_refusal(Dimension::rate, "1.2 THz", "2π");
  expect_refusal(Dimension::time, "1,500 fs", "1.500 or 1500");
  expect_refusal(Dimension::time, "1,500.5 fs", "not one number");
  expect_refusal(Dimension::time, "30 um", "unit of a length");
  expect_refusal(Dimension::time, "30 fS", "unit of a conductance");
  expect_refusal(Dimension::flux_density, "3 kg", "unit of a mass");
  expect_refusal(Dimension::time, "30 jiffies", "\"30 fs\"");
  expect_refusal(Dimension::plasma, "3e11 rad/s", "sqrt(m)/s");
  for (const char* const text : {"nan", "-inf fs", "1e999 s", "1e99999999999999999999"}) {
    expect_refusal(Dimension::time, text, "not finite");
  }
  expect_refusal(Dimension::time, "", "number");
}

TEST_CASE("Quantities are written in handy units") {
  CHECK(format_quantity(3e-14, Dimension::time) == "30 fs");
  CHECK(format_quantity(2.5e-16, Dimension::time) == "0.25 fs");
  CHECK(format_quantity(0.5 * 1.602176634e-19, Dimension::energy) == "0.5 eV");
  CHECK(format_quantity(1e17, Dimension::carrier_density) == "1e13 1/cm^2");
  CHECK(format_quantity(0x1p28, Dimension::bytes) == "256 MiB");
  CHECK(format_quantity(-9.996e-7, Dimension::length, 3) == "-1 µm");
  CHECK(format_quantity(0.7, Dimension::angle, 3) == "40.1°");
}

TEST_CASE("A written quantity reads back, exactly or to its digits") {
  std::mt19937_64 random(7);
  std::uniform_real_distribution<double> share(-1, 1);
  for (int trial = 0; trial < 3000; ++trial) {
    const auto dimension = static_cast<Dimension>(trial % (static_cast<int>(Dimension::bytes) + 1));
    const double value = share(random) * std::pow(10, share(random) * (trial % 2 == 0 ? 20 : 280));
    expect_value(dimension, value, {format_quantity(value, dimension).c_str()});
    expect_value(dimension, value, {format_quantity(value, dimension, 4).c_str()}, 5e-4);
  }
}

}  // namespace
}  // namespace sheetwave::scene
