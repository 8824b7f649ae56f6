#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>

#include "sheetwave/reference/exact.hpp"
#include "support/stored_case.hpp"

namespace sheetwave::reference {
namespace {

TEST_CASE("The exact solution agrees with the stored cases") {
  const std::string name =
      GENERATE("graphene", "phosphorus-y", "phosphorus-z", "lorentz-matched", "lorentz-mismatched",
               "bianisotropic", "faraday-oblique", "substrate", "slab", "salisbury", "three-sheets",
               "interband", "nonlocal", "graded", "gradient");
  CAPTURE(name);
  const testing::StoredCase stored(name);
  CHECK(stored.error_db(solve(stored.job().problem).waveforms) < -150);
}

#ifndef __SANITIZE_ADDRESS__  // each takes a second, and far longer under the sanitizers
TEST_CASE("Galerkin's method agrees with the stored patterns") {
  const std::string name = GENERATE("wire-grid", "ribbon-grating");
  CAPTURE(name);
  const testing::StoredCase stored(name);
  CHECK(stored.error_db(solve(stored.job().problem).waveforms) < -130);
}
#endif

}  // namespace
}  // namespace sheetwave::reference
