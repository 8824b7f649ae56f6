#include "common/json.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>

namespace sheetwave::wasm {
namespace {

struct Outbox {
  std::vector<std::vector<double>> gathered;
  std::vector<std::vector<double>> sent;
  std::string text;
};

Outbox& outbox() {
  static Outbox instance;
  return instance;
}

}  // namespace

Json::Json(std::string_view text) : text_("\"") {
  constexpr std::string_view hex = "0123456789abcdef";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < 0x20 || letter == '"' || letter == '\\') {
      text_.append("\\u00").append({hex[code / 16], hex[code % 16]});
    } else {
      text_ += letter;
    }
  }
  text_ += '"';
}

Json Json::object(const std::vector<Member>& members) {
  Json json;
  json.text_ = "{";
  for (const auto& [name, value] : members) {
    if (json.text_.size() > 1) json.text_ += ',';
    json.text_.append(Json(name).text_).append(":").append(value.text_);
  }
  json.text_ += '}';
  return json;
}

Json Json::array(const std::vector<Json>& items) {
  Json json;
  json.text_ = "[";
  for (const Json& item : items)
    json.text_.append(json.text_.size() > 1 ? "," : "").append(item.text_);
  json.text_ += ']';
  return json;
}

Json Json::parsed(std::string text) {
  Json json;
  json.text_ = std::move(text);
  return json;
}

Json Json::numbers(std::vector<double> values) {
  const std::vector<double>& kept = outbox().gathered.emplace_back(std::move(values));
  return object(
      {{"$address", reinterpret_cast<std::uintptr_t>(kept.data())}, {"length", kept.size()}});
}

const char* Json::reply() const {
  outbox().sent = std::exchange(outbox().gathered, {});
  outbox().text = text_;
  return outbox().text.c_str();
}

std::string Json::number(double value) {
  if (!std::isfinite(value)) return "null";
  if (std::abs(value) < 2e9 && value == std::trunc(value)) {
    return std::to_string(static_cast<int>(value));
  }
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%.17g", value);
  return digits.data();
}

}  // namespace sheetwave::wasm
