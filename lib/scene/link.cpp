// A link is "scene=1.BODY.SUM": the version of this format, the TOML in base64url, and a checksum.
// Without the checksum, a link that a mail program cut short could pass for a scene with less in
// it.
#include <cstdint>
#include <optional>
#include <string>

#include "sheetwave/scene/file.hpp"
#include "text/text.hpp"

namespace sheetwave::scene {
namespace {

constexpr std::string_view parameter = "scene=";
constexpr std::string_view version = "1.";
constexpr std::string_view alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
constexpr std::size_t checksum_size = 8;

/// 32-bit FNV-1a, in hexadecimal.
std::string checksum(std::string_view bytes) {
  std::uint32_t hash = 0x811C9DC5;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x01000193U;
  std::string text;
  for (; text.size() < checksum_size; hash <<= 4U) text += "0123456789abcdef"[hash >> 28U];
  return text;
}

std::string encode(std::string_view bytes) {
  std::string text;
  unsigned bits = 0;
  unsigned count = 0;
  for (const char byte : bytes) {
    bits = bits << 8U | static_cast<unsigned char>(byte);
    for (count += 8; count >= 6; count -= 6) text += alphabet[bits >> (count - 6) & 63U];
  }
  if (count > 0) text += alphabet[bits << (6 - count) & 63U];
  return text;
}

std::optional<std::string> decode(std::string_view text) {
  std::string bytes;
  unsigned bits = 0;
  unsigned count = 0;
  for (const char letter : text) {
    if (letter == ' ' || letter == '\n' || letter == '\r') continue;  // wrapped in a mail
    const std::size_t value = alphabet.find(letter);
    if (value == std::string_view::npos) return {};
    bits = bits << 6U | static_cast<unsigned>(value);
    count += 6;
    if (count < 8) continue;
    count -= 8;
    bytes += static_cast<char>(bits >> count & 255U);
  }
  return bytes;
}

Reading refuse(const char* message) { return {.errors = {{.file = "link", .message = message}}}; }

}  // namespace

std::string write_link(const Scene& scene) {
  const std::string text = write(scene);
  return std::string(parameter).append(version) + encode(text) + '.' + checksum(text);
}

Reading read_link(std::string_view link) {
  if (link.size() > 2 * max_file_bytes)
    return refuse("The link is too long. Open the scene's file.");
  if (const std::size_t mark = link.find('#'); mark != std::string_view::npos) {
    link.remove_prefix(mark + 1);
  }
  link = detail::trim(link);
  while (!detail::consume(link, parameter)) {
    const std::size_t next = link.find('&');
    if (next == std::string_view::npos) {
      return refuse("The link holds no scene. Copy all of it, with the part after #.");
    }
    link.remove_prefix(next + 1);
  }
  const char* const damaged = "The link is cut short or damaged. Copy all of it again.";
  if (!detail::consume(link, version)) {
    const std::size_t digits = link.find_first_not_of("0123456789");
    const bool numbered = digits > 0 && digits < link.size() && link[digits] == '.';
    return refuse(numbered ? "The link is of a later version. Use a newer Sheetwave." : damaged);
  }
  const std::size_t dot = link.find('.');
  const std::optional<std::string> text = decode(link.substr(0, dot));
  if (dot == std::string_view::npos || !text ||
      link.substr(dot + 1, checksum_size) != checksum(*text)) {
    return refuse(damaged);
  }
  return read(*text, {.file = "link"});
}

}  // namespace sheetwave::scene
