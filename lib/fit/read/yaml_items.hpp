// The items under a YAML document's key DATA.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "settings.hpp"

namespace sheetwave::fit {

struct Scalar {
  std::string text{};
  int line = 0;  ///< of its first character
};

/// An item of DATA, by its keys.
using Item = std::map<std::string, Scalar, std::less<>>;

[[nodiscard]] Outcome<std::vector<Item>> read_items(std::string_view text);

}  // namespace sheetwave::fit
