// One reader for each kind of data. Their text is plain UTF-8.
#pragma once

#include <string_view>

#include "measurement.hpp"

namespace sheetwave::fit {

/// refractiveindex.info's YAML.
[[nodiscard]] Outcome<Data> read_index_database(std::string_view text, const Settings& settings);

/// Columns of index, permittivity, conductivity or impedance.
[[nodiscard]] Outcome<Data> read_table(std::string_view text, const Settings& settings);

/// Touchstone, as a unit cell's reflection and transmission.
[[nodiscard]] Outcome<Data> read_unit_cell(std::string_view name, std::string_view text,
                                           const Settings& settings);

/// Two pulses in time: through the sample, and through its bare substrate.
[[nodiscard]] Outcome<Data> read_traces(const File& sample, const File& reference,
                                        const Settings& settings);

}  // namespace sheetwave::fit
