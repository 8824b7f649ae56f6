#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <numbers>

#include "sheetwave/fit/fit.hpp"

namespace sheetwave::fit {
namespace {

Result fitted(const std::string& name, const std::string& text,
              std::map<std::string, std::string> options = {}) {
  options.emplace("max_terms", "1");
  return fit({.data = {name, text}, .options = options});
}

std::string at_three_frequencies(const std::string& values) {
  return "1 " + values + "\n2 " + values + "\n3 " + values + '\n';
}

void expect_refusal(const Result& result, int line, const std::string& part) {
  CAPTURE(part);
  REQUIRE(result.errors.size() == 1);
  INFO(to_string(result.errors[0]));
  CHECK(result.errors[0].line == line);
  CHECK(result.errors[0].message.find(part) != std::string::npos);
}

TEST_CASE("Every form of Touchstone gives the same film of 25 Ω") {
  const std::string two = "[Version] 2.0\n# MHz ";
  const std::string ports = "\n[Number of Ports] 2\n[Number of Frequencies] 3\n";
  const std::vector<std::string> texts{
      "# Hz S RI R 50\n" + at_three_frequencies("-.5 0 .5 0 .5 0 -.5 0 ! a remark"),
      "#\n" + at_three_frequencies("0.5 180 0.5 0\n 0.5 0 0.5 -180"),
      "# r 50 db khz s\n" + at_three_frequencies("-6.0206 180 -6.0206 0 -6.0206 0 -6.0206 180"),
      "# GHz Z RI R 50\n" + at_three_frequencies(".5 0 .5 0 .5 0 .5 0") + "1 2 0.5 10 0.2\n",
      two + "Z RI" + ports + "[Network Data]\n" + at_three_frequencies("25 0 25 0 25 0 25 0") +
          "[End]\nx",
      two + "S RI R 7" + ports +
          "[Reference] 50\n50\n[Matrix Format] Lower\n[Begin Information]\nx\n[End "
          "Information]\n[Network Data]\n" +
          at_three_frequencies("-.5 0 .5 0 -.5 0"),
  };
  for (const std::string& text : texts) {
    CAPTURE(text);
    const Result result = fitted("cell.s2p", text);
    REQUIRE(result.terms.size() == 1);
    CHECK(std::abs(std::get<Resistive>(result.terms[0].model).resistance - 25) < 1e-4);
  }
}

TEST_CASE("The database's formulas give their index") {
  // At 2 µm.
  const std::vector<std::pair<std::string, double>> squares{
      {"1 1 1", 2 + 4 / 3.0},  {"1 1 0.5", 2 + 4 / 3.5},
      {"2 1 -2", 2.25},        {"2 1 2 0.5 2 0 0 0 0 1 -2", 2.25 + 4 / 3.75},
      {"2 1 -2", 2.25 * 2.25}, {"1 2 20.25", 2.1 * 2.1},
      {"2 0.3972", 2.1 * 2.1}, {"0.25 0.1875 1", 4},
      {"2 1 2 0.1 1 9", 2.51}};
  for (std::size_t formula = 0; formula < squares.size(); ++formula) {
    CAPTURE(formula);
    const Result result =
        fitted("a.yml",
               "DATA:\n- type: formula " + std::to_string(formula + 1) +
                   "\n  wavelength_range: 1.99 2\n  coefficients: " + squares[formula].first,
               {{"thickness", "1 nm"}});
    REQUIRE(result.errors.empty());
    const double susceptance = result.comparison.columns.at(3).values.at(0) * vacuum_impedance;
    CHECK(std::abs(1 + susceptance / (std::numbers::pi * 1e-3) - squares[formula].second) < 1e-9);
  }
}

TEST_CASE("Damaged data is refused at its line") {
  const std::string rows = at_three_frequencies("-.5 0 .5 0 .5 0 -.5 0");
  const std::string options = "# GHz S RI R 50\n";
  expect_refusal(fitted("a.s2p", options + "0.5 1 0 1\n" + rows), 2, "8 numbers");
  expect_refusal(fitted("a.s2p", options + rows + "4 1 0"), 5, "8 numbers");
  expect_refusal(fitted("a.s2p", options + rows + rows), 5, "must rise");
  expect_refusal(fitted("a.s2p", options + rows + "4 nan"), 5, "\"nan\"");
  expect_refusal(fitted("a.s2p", "# GHz H RI\n" + rows), 1, "S, Y or Z");
  expect_refusal(fitted("a.s2p", rows), 0, "option line");
  expect_refusal(fitted("a.s3p", options + rows), 0, "one, two or four");
  expect_refusal(fitted("a.s2p", options + "[Number of Frequencies] 9\n" + rows), 0, "cut short");
  expect_refusal(fitted("a.s2p", options + at_three_frequencies("-1 0 0 0 0 0 -1 0")), 0, "mirror");
  const std::string data = "DATA:\n  - type: tabulated nk\n    data: |\n      0.5 2 1\n";
  expect_refusal(fitted("a.yml", data + "      0.6 2\n"), 5, "two numbers");
  expect_refusal(fitted("a.yml", data + "  ]\n"), 5, "YAML");
  expect_refusal(fitted("a.yml", "DATA:\n  - type: tabulated n2\n"), 2, "n2");
  expect_refusal(fitted("a.yml", "DATA: " + std::string(100, '[')), 1, "deep");
  const std::string table = "\n1,1,0\n2,1,0\n3,1,0\n";
  expect_refusal(fitted("a.csv", "f,n,k" + table), 1, "no unit");
  expect_refusal(fitted("a.csv", "f (THz),sigma1 (e^2/4hbar),sigma2 (e^2/4hbar)" + table), 1,
                 "no unit");
  expect_refusal(fitted("a.csv", "F (THZ),RE Y (MS),IM Y (MS)" + table), 1, "mS");
  expect_refusal(fitted("a.csv", "f (THz),n_o,n_e" + table), 1, "same part");
  expect_refusal(fitted("a.csv", "f (THz),T,A" + table), 1, "--columns");
  expect_refusal(fitted("a.csv", "t (ps),E,H" + table), 1, "--reference");
  expect_refusal(fitted("a.h5", "\x89HDF\r\n"), 0, "binary");
  expect_refusal(fitted("a.csv", "", {{"thicknes", "1 nm"}}), 0, "Did you mean thickness?");
}

}  // namespace
}  // namespace sheetwave::fit
