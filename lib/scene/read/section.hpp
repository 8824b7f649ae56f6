// Takes typed values out of one table of a scene file, and reports what is wrong with them.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/document.hpp"
#include "sheetwave/scene/quantity.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {

/// What one reading gathers as it goes.
struct Report {
  Origin origin{};
  std::vector<Diagnostic> errors{};
  std::vector<Diagnostic> warnings{};
  std::vector<Diagnostic> notes{};
  double duration = 0;  ///< s: the scale by which bare numbers are judged

  void add(Diagnostic error);
};

/// A value that may be absent. A conversion that fails reports why; it then gives the fallback, as
/// it does for an absent value, so that reading can go on and find the other errors.
class Value {
 public:
  Value(Report& report, const Node* node, std::string path)
      : report_(&report), node_(node), path_(std::move(path)) {}

  explicit operator bool() const { return node_ != nullptr; }
  [[nodiscard]] bool is_table() const { return is(Node::Kind::table); }
  [[nodiscard]] bool overridden() const { return node_ != nullptr && node_->overridden(); }
  /// Such as "1.5 + 0.1i", [1.5, 0.1] or { n = 1.5, k = 0.1 }.
  [[nodiscard]] bool looks_complex() const;

  /// Keeps only the first error of each key.
  void fail(std::string message) const;

  [[nodiscard]] double quantity(Dimension dimension, double fallback = 0) const;
  [[nodiscard]] double positive(Dimension dimension, double fallback = 0) const;
  /// Also takes the word "unbounded", which is the fallback, and infinity of either sign.
  [[nodiscard]] double quantity_or_unbounded(Dimension dimension) const;
  /// A whole number from 1 up, or 0.
  [[nodiscard]] int count() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::optional<std::size_t> index_in(Names names) const;

  /// The fallback is the first enumerator.
  template <class Enum>
  [[nodiscard]] Enum choice(Names names) const {
    return static_cast<Enum>(index_in(names).value_or(0));
  }

  /// One value serves as a list of one.
  [[nodiscard]] std::vector<Value> list() const;
  /// Exactly `size` values, or none; `form` shows what is expected.
  [[nodiscard]] std::vector<Value> tuple(std::size_t size, std::string_view form) const;
  [[nodiscard]] std::vector<double> quantities(Dimension dimension) const;

  template <class Enum>
  [[nodiscard]] std::vector<Enum> choices(Names names) const {
    std::vector<Enum> chosen;
    for (const Value& entry : list()) chosen.push_back(entry.choice<Enum>(names));
    return chosen;
  }

  /// The same value under another path.
  [[nodiscard]] Value known_as(std::string path) const {
    return {*report_, node_, std::move(path)};
  }

 private:
  friend class Section;
  [[nodiscard]] bool is(Node::Kind kind) const { return node_ != nullptr && node_->kind == kind; }
  void doubt_if_bare(double value, Dimension dimension) const;

  Report* report_;
  const Node* node_;
  std::string path_;
};

class Section {
 public:
  /// An absent value gives an empty section that misses nothing.
  explicit Section(Value table);

  Value optional(std::string_view key);
  /// `example` is a value to suggest, as it would stand in a file.
  Value required(std::string_view key, std::string_view example);
  /// A required quantity.
  double quantity(std::string_view key, Dimension dimension);

  /// Which of these ways to say one thing the table uses: the first if it uses none. An override
  /// wins over the file.
  std::string_view one_of(std::initializer_list<std::string_view> keys);

  /// The required key that decides which other keys apply. If it is overridden, the keys in the
  /// file that no longer apply are dropped.
  std::optional<std::size_t> selector(std::string_view key, Names names);

  /// Reports the keys that nothing asked for, and the missing ones. `what` names the table.
  void finish(std::string_view what);

 private:
  struct Missing {
    std::string_view key;
    std::string remedy;
  };

  [[nodiscard]] std::string path_of(std::string_view key) const;

  Value table_;
  std::vector<std::string_view> known_{};
  std::vector<Missing> missing_{};
  std::vector<std::string_view> alternatives_{};
  bool selector_overridden_ = false;
  bool selector_failed_ = false;
};

}  // namespace sheetwave::scene::detail
