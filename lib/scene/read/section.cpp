#include "read/section.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "limits.hpp"
#include "names.hpp"
#include "read/bare.hpp"
#include "text/units.hpp"

namespace sheetwave::scene::detail {
namespace {

using Kind = Node::Kind;

bool contains(const std::vector<std::string_view>& keys, std::string_view key) {
  return std::find(keys.begin(), keys.end(), key) != keys.end();
}

std::string suggestion(std::string_view close) {
  return close.empty() ? "" : " Did you mean " + quote(close) + '?';
}

Quantity quantity_of(const Node& node, Dimension dimension) {
  if (node.kind == Kind::text) return parse_quantity(node.text, dimension);
  if (node.kind != Kind::number) {
    return {.error = "One value is needed here. " + advice_for(dimension)};
  }
  if (std::isfinite(node.number) && dimension != Dimension::frequency) return {node.number};
  return parse_quantity(format_quantity(node.number, Dimension::number), dimension);
}

/// Infinity with its sign, if that is what the node says, and otherwise zero.
double infinity_of(const Node& node) {
  if (node.kind == Kind::number) return std::isinf(node.number) ? node.number : 0;
  const std::string text = plain(node.text);
  std::string_view word = trim(text);
  const bool negative = consume(word, "-");
  if (!negative) consume(word, "+");
  if (standard_name(word) != unbounded_name) return 0;
  return negative ? -unbounded : unbounded;
}

}  // namespace

void Report::add(Diagnostic error) {
  const auto same_key = [&](const Diagnostic& other) { return other.key == error.key; };
  if (errors.size() >= max_errors || std::any_of(errors.begin(), errors.end(), same_key)) return;
  if (error.file.empty()) error.file = origin.file;
  errors.push_back(std::move(error));
}

void Value::fail(std::string message) const {
  if (node_ == nullptr) return;
  report_->add({.line = node_->line, .key = path_, .message = std::move(message)});
}

bool Value::looks_complex() const {
  if (is(Kind::list) || is_table()) return node_->children.size() == 2;
  return is(Kind::text) && std::any_of(node_->text.begin(), node_->text.end(), is_digit) &&
         node_->text.find_first_of("ij") != std::string::npos;
}

double Value::quantity(Dimension dimension, double fallback) const {
  if (node_ == nullptr || report_->errors.size() >= max_errors) return fallback;
  Quantity parsed = quantity_of(*node_, dimension);
  if (!parsed) {
    fail(std::move(parsed.error));
    return fallback;
  }
  doubt_if_bare(parsed.value, dimension);
  return parsed.value;
}

void Value::doubt_if_bare(double value, Dimension dimension) const {
  if (dimension == Dimension::number || report_->warnings.size() >= max_errors) return;
  if (is(Kind::text) && !parse_quantity(node_->text, Dimension::number)) return;
  // The entries of one list get one warning.
  const std::string key = path_.substr(0, path_.find_last_not_of(".0123456789") + 1);
  if (!report_->warnings.empty() && report_->warnings.back().key == key) return;
  std::string doubt =
      doubt_of_bare(value, dimension, key.substr(key.rfind('.') + 1), report_->duration);
  if (doubt.empty()) return;
  report_->warnings.push_back({report_->origin.file, node_->line, key, std::move(doubt)});
}

double Value::positive(Dimension dimension, double fallback) const {
  const double value = quantity(dimension, fallback);
  if (value > 0) return value;
  fail("The value must be greater than zero. " + advice_for(dimension));
  return fallback;
}

double Value::quantity_or_unbounded(Dimension dimension) const {
  if (node_ == nullptr) return unbounded;
  if (const double infinity = infinity_of(*node_); infinity != 0) return infinity;
  const Quantity parsed = quantity_of(*node_, dimension);
  if (parsed) return quantity(dimension);
  fail(parsed.error + " For no limit, write " + quote(unbounded_name) + '.');
  return unbounded;
}

int Value::count() const {
  constexpr double most = 1e9;
  const double value = quantity(Dimension::number);
  if (value >= 1 && value <= most && value == std::floor(value)) return static_cast<int>(value);
  fail("The value must be a whole number from 1 to 1e9.");
  return 0;
}

bool Value::flag() const { return index_in(words("false", "true")) == 1U; }

std::string Value::text() const {
  if (is(Kind::text)) return node_->text;
  if (is(Kind::number)) return format_quantity(node_->number, Dimension::number);
  fail("One text is needed here. Write it in quotes.");
  return {};
}

std::optional<std::size_t> Value::index_in(Names names) const {
  if (node_ == nullptr || report_->errors.size() >= max_errors) return {};
  const std::string typed = text();
  const std::string word = standard_name(typed);
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (word == lowercase(names[index])) return index;
  }
  fail(quote(typed) + " is not known." + suggestion(nearest(typed, names)) + " Use " +
       either(names) + '.');
  return {};
}

std::vector<Value> Value::list() const {
  if (node_ == nullptr) return {};
  if (!is(Kind::list)) return {known_as(path_ + ".0")};
  std::vector<Value> entries;
  entries.reserve(node_->children.size());
  for (const Node& child : node_->children) {
    entries.emplace_back(*report_, &child, path_ + '.' + std::to_string(entries.size()));
  }
  return entries;
}

std::vector<Value> Value::tuple(std::size_t size, std::string_view form) const {
  if (is(Kind::list) && node_->children.size() == size) return list();
  fail("A list of " + std::to_string(size) + " is needed here. Write " + std::string(form) + '.');
  return {};
}

std::vector<double> Value::quantities(Dimension dimension) const {
  std::vector<double> values;
  for (const Value& entry : list()) values.push_back(entry.quantity(dimension));
  return values;
}

Section::Section(Value table) : table_(std::move(table)) {
  if (table_ && !table_.is_table()) {
    table_.fail("One table is needed here. Write [" + table_.path_ + "] with its keys below it.");
    table_.node_ = nullptr;
  }
  if (table_) table_.report_->origin.lines.emplace(table_.path_, table_.node_->line);
}

std::string Section::path_of(std::string_view key) const {
  return table_.path_.empty() ? std::string(key) : table_.path_ + '.' + std::string(key);
}

Value Section::optional(std::string_view key) {
  if (!contains(known_, key)) known_.push_back(key);
  Report& report = *table_.report_;
  Value found(report, nullptr, {});
  if (!table_) return found;
  for (const Node& child : table_.node_->children) {
    if (child.key != key) continue;
    const Value value(report, &child, path_of(key));
    if (found) value.fail("The key is repeated in another spelling. Keep only one.");
    report.origin.lines.emplace(value.path_, child.line);
    found = value;
  }
  return found;
}

Value Section::required(std::string_view key, std::string_view example) {
  Value value = optional(key);
  if (!value && table_) {
    std::string remedy =
        example.starts_with('[') && example.find(key) != std::string_view::npos
            ? "Add a " + std::string(example) + " table"
            : "Add a line such as " + std::string(key).append(" = ").append(example);
    if (!alternatives_.empty()) remedy += ", or give " + either(alternatives_);
    missing_.push_back({key, remedy + '.'});
  }
  alternatives_.clear();
  return value;
}

double Section::quantity(std::string_view key, Dimension dimension) {
  const Style style = style_of(dimension);
  const std::string example =
      style.symbol.empty() ? std::string(style.example) : quote(style.example);
  return required(key, example).quantity(dimension);
}

std::string_view Section::one_of(std::initializer_list<std::string_view> keys) {
  std::string_view chosen;
  bool overridden = false;
  for (const std::string_view key : keys) {
    const Value value = optional(key);
    if (!value || (overridden && !value.overridden())) continue;
    if (!chosen.empty() && overridden == value.overridden()) {
      value.fail(quote(key) + " and " + quote(chosen) + " set the same thing. Keep only one.");
    }
    chosen = key;
    overridden = value.overridden();
  }
  if (!chosen.empty()) return chosen;
  alternatives_.assign(keys.begin() + 1, keys.end());
  return *keys.begin();
}

std::optional<std::size_t> Section::selector(std::string_view key, Names names) {
  alternatives_.assign(names.begin() + 1, names.end());
  const Value value = required(key, quote(names.front()));
  const std::optional<std::size_t> index = value.index_in(names);
  selector_overridden_ = value.overridden();
  selector_failed_ = !index;
  return index;
}

void Section::finish(std::string_view what) {
  if (!table_) return;
  Report& report = *table_.report_;
  for (const Node& child : table_.node_->children) {
    if (report.errors.size() >= max_errors) return;
    if (contains(known_, child.key) || (selector_overridden_ && !child.overridden())) continue;
    const std::string_view close = nearest(child.key, known_);
    // A misspelt key is one error, not also a missing one.
    const bool explains_missing =
        std::erase_if(missing_, [&](const Missing& missing) { return missing.key == close; }) > 0;
    if (selector_failed_ && !explains_missing) continue;
    const std::string remedy = close.empty() ? " Use " + either(known_) + '.' : suggestion(close);
    Value(report, &child, path_of(excerpt(child.key)))
        .fail("There is no such key in " + std::string(what) + '.' + remedy);
  }
  for (const Missing& missing : missing_) {
    table_.known_as(path_of(missing.key)).fail("The key is missing. " + missing.remedy);
  }
}

}  // namespace sheetwave::scene::detail
