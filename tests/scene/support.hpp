#pragma once

#include <catch2/catch_test_macros.hpp>
#include <string>
#include <string_view>

#include "sheetwave/scene/file.hpp"

namespace sheetwave::scene::test {

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  REQUIRE(text.find(from) != std::string::npos);
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit / 256 : unit % 256);
    bytes += static_cast<char>(big_endian ? unit % 256 : unit / 256);
  }
  return bytes;
}

inline Scene accepted(const Reading& reading) {
  INFO((reading.errors.empty() ? "" : to_string(reading.errors.front())));
  REQUIRE(reading.scene);
  return *reading.scene;
}

/// There is just one diagnostic, at this line and key, and its message has this part.
inline void expect_only(const std::vector<Diagnostic>& found, int line, std::string_view key,
                        std::string_view part) {
  CAPTURE(key, part);
  REQUIRE(!found.empty());
  INFO(to_string(found.front()) << '\n' << to_string(found.back()));
  CHECK(found.size() == 1);
  CHECK(found.front().line == line);
  CHECK(found.front().key == key);
  CHECK(found.front().message.find(part) != std::string::npos);
}

}  // namespace sheetwave::scene::test
