#pragma once

#include <string>
#include <vector>

#include "scene/support.hpp"
#include "sheetwave/scene/built_in.hpp"

namespace sheetwave::scene::test {

/// The scene faraday-oblique, lit in TM by the pulse in `file`.
inline Reading with_pulse(const std::string& file, const std::string& more_keys = "",
                          std::vector<std::string> overrides = {}) {
  overrides.emplace_back("source.polarization=TM");
  overrides.push_back("source.pulse={ shape = sampled, file = p.csv" + more_keys + '}');
  return read(
      find_built_in("faraday-oblique")->text,
      {.overrides = overrides, .load = [&](const std::string&) { return LoadedFile{file}; }});
}

}  // namespace sheetwave::scene::test
