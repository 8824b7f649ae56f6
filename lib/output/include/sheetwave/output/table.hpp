// Columns of numbers, and the two ways to write them. No text depends on the locale.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace sheetwave::output {

struct Column {
  std::string name{};
  std::string unit{};  ///< without a prefix: a plot chooses its own
  std::vector<double> values{};
  /// The label of the vertical axis. Columns with the same one share a panel; none, not plotted.
  std::string panel{};
  bool dashed = false;  ///< so that a curve beneath it shows
};

enum class Axes : std::uint8_t {
  cartesian,
  polar,  ///< the first column is in degrees, and the plotted ones in dB below their peak
};

/// The first column is the abscissa. All columns have the same length.
struct Table {
  std::string title{};               ///< of the plot
  std::vector<std::string> notes{};  ///< conventions: "# " lines above a CSV's header
  std::vector<Column> columns{};
  Axes axes = Axes::cartesian;
};

/// A header of "NAME (UNIT)", then rows of eleven significant digits. A name that a spreadsheet
/// would take for a formula gets an apostrophe in front.
[[nodiscard]] std::string csv(const Table& table);

/// The same in pieces, so that the text of a long table is never held whole.
void write_csv(const Table& table, const std::function<void(std::string_view)>& write);

/// A plot that is complete in itself.
[[nodiscard]] std::string svg(const Table& table);

}  // namespace sheetwave::output
