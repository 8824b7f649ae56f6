// A fit as a sheet's terms, as their TOML, and as curves beside the data.
#pragma once

#include "measurement.hpp"
#include "rational/search.hpp"

namespace sheetwave::fit {

[[nodiscard]] std::vector<Term> terms_of(const Measurement& measurement,
                                         std::vector<PoleTerm> poles);

/// The block of the terms' admittance that the sample is one of.
[[nodiscard]] Square admittance_for(const Measurement& measurement, const Sample& sample,
                                    std::span<const Term> terms);

/// The notes and warnings as comments, and then the terms, each with its band.
[[nodiscard]] std::string toml_of(const Result& result, const std::string& file);

[[nodiscard]] output::Table comparison_of(const Measurement& measurement,
                                          std::span<const Term> terms);

}  // namespace sheetwave::fit
