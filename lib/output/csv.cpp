#include "sheetwave/output/table.hpp"
#include "text.hpp"

namespace sheetwave::output {
namespace {

std::string heading(const Column& column) {
  std::string text = column.unit.empty() ? column.name : column.name + " (" + column.unit + ")";
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  // Some spreadsheets split at semicolons and tabs too, which would lay a formula bare.
  if (text.find_first_of(",;\"\t\r\n#") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace

void write_csv(const Table& table, const std::function<void(std::string_view)>& write) {
  constexpr std::size_t piece_size = 65536;
  const std::size_t rows = table.columns.empty() ? 0 : table.columns[0].values.size();
  std::string text;
  for (const std::string& note : table.notes) text += "# " + note + '\n';
  for (const Column& column : table.columns) {
    text += heading(column);
    text += &column == &table.columns.back() ? '\n' : ',';
  }
  for (std::size_t row = 0; row < rows; ++row) {
    for (const Column& column : table.columns) {
      append_scientific(text, column.values[row]);
      text += ',';
    }
    text.back() = '\n';
    if (text.size() < piece_size) continue;
    write(text);
    text.clear();
  }
  write(text);
}

std::string csv(const Table& table) {
  constexpr std::size_t cell_size = 18;
  std::string text;
  if (!table.columns.empty()) {
    text.reserve((table.columns[0].values.size() + 16) * table.columns.size() * cell_size);
  }
  write_csv(table, [&](std::string_view piece) { text += piece; });
  return text;
}

}  // namespace sheetwave::output
