// Replies from C++ to JavaScript: JSON, with long arrays passed by address. exchange.js reads them.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace sheetwave::wasm {

class Json {
 public:
  using Member = std::pair<std::string_view, Json>;

  /// null
  Json() = default;
  Json(std::string_view text);
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  Json(bool value) : text_(value ? "true" : "false") {}
  /// What is not finite becomes null.
  template <class Number>
    requires std::is_arithmetic_v<Number>
  Json(Number value) : text_(number(static_cast<double>(value))) {}

  [[nodiscard]] static Json object(const std::vector<Member>& members);
  [[nodiscard]] static Json array(const std::vector<Json>& items);
  /// Takes text that is JSON already.
  [[nodiscard]] static Json parsed(std::string text);
  /// Arrives as a Float64Array.
  [[nodiscard]] static Json numbers(std::vector<double> values);

  /// An array of `convert(item)` for each of the items.
  template <class Items, class Convert>
  [[nodiscard]] static Json array(const Items& items, const Convert& convert) {
    std::vector<Json> converted;
    converted.reserve(items.size());
    for (const auto& item : items) converted.emplace_back(convert(item));
    return array(converted);
  }

  /// A Float64Array of `convert(item)` for each of the items.
  template <class Items, class Convert>
  [[nodiscard]] static Json numbers(const Items& items, const Convert& convert) {
    std::vector<double> values;
    values.reserve(items.size());
    for (const auto& item : items) values.push_back(convert(item));
    return numbers(std::move(values));
  }

  /// The text to return to JavaScript. It and its arrays last until the next reply.
  [[nodiscard]] const char* reply() const;

 private:
  static std::string number(double value);

  std::string text_ = "null";
};

}  // namespace sheetwave::wasm
