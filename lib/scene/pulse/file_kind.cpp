#include "pulse/file_kind.hpp"

#include <algorithm>
#include <array>

#include "pulse/grid.hpp"
#include "sheetwave/scene/file.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

struct Signature {
  std::string_view start;
  std::string_view format;
  std::string_view remedy;
};

constexpr std::string_view save_as_csv = "Save the sheet as CSV.";
constexpr std::string_view export_text = "Export its columns as text or CSV.";
constexpr auto signatures = std::to_array<Signature>({
    {"\x89HDF", "HDF5", "Export its columns as text, with h5py and numpy.savetxt for one."},
    {"\x93NUMPY", "NumPy", "Export its columns as text, with numpy.savetxt."},
    {"MATLAB 5.0 MAT", "MATLAB", "Export its columns as text, with writematrix."},
    {"MATLAB 7.3 MAT", "MATLAB", "Export its columns as text, with writematrix."},
    {"PK\x03\x04", "ZIP, as are .xlsx, .ods and .npz", "Unpack it, or save the sheet as CSV."},
    {"\xD0\xCF\x11\xE0", "Excel", save_as_csv},
    {"\x1F\x8B", "gzip", "Unpack it first."},
    {"TDSm", "TDMS", export_text},
    {"CPYA ", "Origin", export_text},
    {"%PDF-", "PDF", export_text},
});

template <class Test>
bool any_line(std::string_view text, Test test) {
  while (!text.empty()) {
    if (test(trim(take_line(text)))) return true;
  }
  return false;
}

/// As "# GHz S MA R 50", in any order, with a parameter and a format at least.
bool is_option_line(std::string_view line) {
  constexpr std::size_t longest = 80;
  line = line.substr(0, line.find('!'));
  if (!consume(line, "#") || line.size() > longest) return false;
  std::string words = ' ' + lowercase(line) + ' ';
  std::replace(words.begin(), words.end(), '\t', ' ');
  const auto has = [&](const char* word) { return words.find(word) != std::string::npos; };
  return (has(" s ") || has(" y ") || has(" z ")) && (has(" ri ") || has(" ma ") || has(" db "));
}

}  // namespace

std::string binary_file(std::string_view bytes) {
  for (const auto& [start, format, remedy] : signatures) {
    if (bytes.starts_with(start)) {
      return "The file is binary (" + std::string(format) + "). " + std::string(remedy);
    }
  }
  // Text may have a stray control character, and UTF-16 has many zeros until it is decoded.
  const std::string start = to_utf8(bytes.substr(0, 4096));
  const auto controls = std::count_if(start.begin(), start.end(), [](unsigned char c) {
    return c < '\t' || (c > '\r' && c < ' ');
  });
  if (50 * controls <= std::ssize(start) || controls < 2) return {};
  return "The file is binary. " + std::string(export_text);
}

bool is_touchstone(std::string_view name, std::string_view text) {
  const std::string ending = lowercase(name.substr(std::min(name.rfind('.'), name.size())));
  const bool ports = ending.size() > 3 && ending[1] == 's' && is_digit(ending[2]);
  return (ports && ending.back() == 'p') || ending == ".ts" || any_line(text, is_option_line);
}

bool is_index_database(std::string_view text) {
  return any_line(text, [](std::string_view line) { return line.starts_with("DATA:"); }) &&
         text.find("type:") != std::string_view::npos;
}

std::string pointer_to_fit(std::string_view what, std::string_view name) {
  return "The file holds " + std::string(what) + ". Make a sheet's terms of it with " +
         "sheetwave fit " + excerpt(name) + " -o terms.toml, and paste those into the scene.";
}

std::string mistaken_file(std::string_view name, std::string_view bytes) {
  if (bytes.size() > max_file_bytes) return {};
  if (std::string binary = binary_file(bytes); !binary.empty()) return binary;
  const std::string text = plain(to_utf8(bytes));
  if (any_line(text, [](std::string_view line) { return line.starts_with("[source"); })) return {};
  if (is_touchstone(name, text)) return pointer_to_fit("S-parameters", name);
  if (is_index_database(text)) return pointer_to_fit("optical constants", name);
  if (read_grid(text).value.lines.size() < 2) return {};
  return pointer_to_fit("a table of numbers", name) +
         R"( If it is a pulse, name it in [source.pulse], with shape = "sampled".)";
}

}  // namespace sheetwave::scene::detail
