#include "model/mentions.hpp"

#include <algorithm>
#include <cctype>
#include <string>

namespace sheetwave::app {
namespace {

/// In lower case, with a space before every word.
std::string plain(std::string_view words) {
  std::string text = " ";
  for (const unsigned char letter : words) {
    text += std::isalpha(letter) != 0 ? static_cast<char>(std::tolower(letter)) : ' ';
  }
  return text;
}

bool has(std::string_view words, std::string_view phrase) {
  const std::string text = plain(words) + " ";
  return text.find(plain(phrase) + " ") != std::string::npos ||
         text.find(plain(phrase) + "s ") != std::string::npos;
}

struct Mention {
  std::string label;
  bool with_owner = false;
};

/// "Resonance" gives way to "Resonance depth", and "Width" to the sheet's if that is named.
bool gives_way(const Mention& mention, const Mention& other) {
  if (mention.label == other.label) return other.with_owner && !mention.with_owner;
  return has(other.label, mention.label);
}

}  // namespace

bool mentions(std::string_view words, const Parameter& parameter) {
  return parameter.label.size() > 1 && has(words, parameter.label);
}

std::vector<Group> mentioned_in(std::string_view words, std::span<const Group> groups) {
  const auto mention_of = [&](const Group& group, const Parameter& parameter) {
    return Mention{parameter.label, has(words, group.title.substr(0, group.title.find(' ')))};
  };
  std::vector<Group> found;
  std::vector<Mention> all;
  for (Group group : groups) {
    if (group.probe >= 0) continue;
    std::erase_if(group.parameters,
                  [&](const Parameter& parameter) { return !mentions(words, parameter); });
    for (const Parameter& parameter : group.parameters) {
      all.push_back(mention_of(group, parameter));
    }
    found.push_back(std::move(group));
  }
  for (Group& group : found) {
    std::erase_if(group.parameters, [&](const Parameter& parameter) {
      return std::any_of(all.begin(), all.end(), [&](const Mention& other) {
        return gives_way(mention_of(group, parameter), other);
      });
    });
  }
  std::erase_if(found, [](const Group& group) { return group.parameters.empty(); });
  return found;
}

std::vector<double> values_in(std::string_view words, scene::Dimension dimension) {
  std::vector<std::string> list;
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(' '));
    list.emplace_back(word.substr(0, word.find_last_not_of(".,:;") + 1));
    words.remove_prefix(std::min(word.size() + 1, words.size()));
  }
  list.emplace_back();
  std::vector<double> values;
  for (std::size_t i = 0; i + 1 < list.size(); ++i) {
    if (list[i].find_first_of("0123456789") == std::string::npos) continue;
    const bool bare = list[i].find_first_not_of("0123456789.") == std::string::npos;
    const bool alone = !bare || dimension == scene::Dimension::number;
    scene::Quantity quantity = scene::parse_quantity(list[i] + " " + list[i + 1], dimension);
    if (!quantity && alone) quantity = scene::parse_quantity(list[i], dimension);
    if (quantity && !list[i].ends_with('%')) values.push_back(quantity.value);
  }
  return values;
}

}  // namespace sheetwave::app
