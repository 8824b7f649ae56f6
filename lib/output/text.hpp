// Numbers as text, the same in every locale and on every platform.
#pragma once

#include <string>

namespace sheetwave::output {

/// As "%.10e" in the C locale, but with no negative zero and one spelling of "nan".
void append_scientific(std::string& text, double value);

/// As "%.*g" in the C locale.
[[nodiscard]] std::string rounded(double value, int digits);

}  // namespace sheetwave::output
