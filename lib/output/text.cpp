#include "text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>

namespace sheetwave::output {
namespace {

void append(std::string& text, double value, bool scientific, int precision) {
  if (std::isnan(value)) {
    text += "nan";
    return;
  }
  if (value == 0) value = 0;
  std::array<char, 32> digits{};
#ifdef __cpp_lib_to_chars
  const auto format = scientific ? std::chars_format::scientific : std::chars_format::general;
  char* end =
      std::to_chars(digits.data(), digits.data() + digits.size(), value, format, precision).ptr;
#else
  char* end = digits.data() + std::snprintf(digits.data(), digits.size(),
                                            scientific ? "%.*e" : "%.*g", precision, value);
  std::replace(digits.data(), end, ',', '.');
#endif
  text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

}  // namespace

void append_scientific(std::string& text, double value) { append(text, value, true, 10); }

std::string rounded(double value, int digits) {
  std::string text;
  append(text, value, false, digits);
  return text;
}

}  // namespace sheetwave::output
