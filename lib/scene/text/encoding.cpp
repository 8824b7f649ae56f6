#include <algorithm>
#include <string>
#include <string_view>

#include "sheetwave/scene/file.hpp"
#include "text/text.hpp"

namespace sheetwave::scene {
namespace {

constexpr char32_t replacement = 0xFFFD;

void append(std::string& text, char32_t code) {
  const auto put = [&](char32_t byte) { text += static_cast<char>(byte); };
  if (code < 0x80) {
    put(code);
    return;
  }
  const unsigned trailing = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  put((0xFF80U >> trailing & 0xFFU) | code >> (6 * trailing));
  for (unsigned left = trailing; left-- > 0;) put(0x80U | (code >> (6 * left) & 0x3FU));
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return replacement;
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8U | second : second << 8U | first;
  };
  const auto is_high = [](char32_t code) { return code >= 0xD800 && code < 0xDC00; };
  const auto is_low = [](char32_t code) { return code >= 0xDC00 && code < 0xE000; };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (is_high(code) && is_low(unit(at + 2))) {
      at += 2;
      code = 0x10000 + ((code - 0xD800) << 10U) + (unit(at) - 0xDC00);
    }
    append(text, is_high(code) || is_low(code) ? replacement : code);
  }
  return text;
}

/// Takes each byte that is not UTF-8 as Windows-1252, so a file that mixes the two is read too.
std::string from_bytes(std::string_view bytes) {
  constexpr std::u32string_view from_0x80 =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(from_0x80.size() == 0x20);
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const auto byte = static_cast<unsigned char>(bytes[0]);
    const std::size_t size = byte < 0x80 ? 1 : detail::first_character(bytes).size;
    if (size == 0) append(text, byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
    for (const char part : bytes.substr(0, size)) text += part;
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return text;
}

std::string decode(std::string_view bytes) {
  if (detail::consume(bytes, "\xFF\xFE")) return from_utf16(bytes, false);
  if (detail::consume(bytes, "\xFE\xFF")) return from_utf16(bytes, true);
  // Without a mark, UTF-16 shows by the zero byte of its first character, which is ASCII.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return from_utf16(bytes, bytes[0] == 0);
  }
  return from_bytes(bytes);
}

}  // namespace

std::string to_utf8(std::string_view bytes) {
  std::string text = decode(bytes);
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS
  detail::replace_all(text, "\r\n", "\n");
  std::replace(text.begin(), text.end(), '\r', '\n');
  return text;
}

}  // namespace sheetwave::scene
