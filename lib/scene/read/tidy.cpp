#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <utility>

#include "limits.hpp"
#include "read/document.hpp"
#include "text/decimal.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

constexpr auto npos = std::string_view::npos;

bool is_key_character(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '-';
}

/// The plain quote that the first character is or stands for; 0 if it is no quote.
char quote_at(std::string_view text) {
  const char* const form = plain_form(first_character(text).code);
  const char c = form != nullptr ? *form : text[0];
  return c == '"' || c == '\'' ? c : '\0';
}

bool ends_a_value(std::string_view after) {
  constexpr std::size_t far_enough = 64;
  after = after.substr(0, far_enough);
  const std::string next(trim(plain(take_line(after))));
  return next.empty() || std::string_view(",]}#=").find(next[0]) != npos;
}

/// Where `delimiter` first stands unescaped in `body`.
std::size_t find_plain_end(std::string_view body, std::string_view delimiter) {
  for (std::size_t at = 0; at < body.size(); ++at) {
    if (body[at] == delimiter[0] && body.substr(at).starts_with(delimiter)) return at;
    if (body[at] == '\\' && delimiter[0] == '"') ++at;
  }
  return npos;
}

/// Curly quotes may also stand inside a text, so one closes it only where a value may end.
std::size_t find_curly_end(std::string_view body, char mark) {
  for (std::size_t at = 0; at < body.size() && body[at] != '\n';) {
    const std::size_t size = std::max<std::size_t>(first_character(body.substr(at)).size, 1);
    if (quote_at(body.substr(at)) == mark && ends_a_value(body.substr(at + size))) return at;
    at += size;
  }
  return npos;
}

/// Leaves the finer points of numbers to the parser.
bool is_toml_scalar(std::string_view word) {
  if (word == "true" || word == "false") return true;
  std::string_view rest = word;
  if (!consume(rest, "+")) consume(rest, "-");
  if (rest == "inf" || rest == "nan") return true;
  if (rest.starts_with("0x") || rest.starts_with("0o") || rest.starts_with("0b")) {
    return std::all_of(rest.begin(), rest.end(), is_key_character);
  }
  if (rest.empty() || !is_digit(rest[0]) ||
      (rest[0] == '0' && rest.size() > 1 && is_digit(rest[1]))) {
    return false;
  }
  const std::size_t point = rest.find('.');
  if (point != npos && (point + 1 == rest.size() || !is_digit(rest[point + 1]))) return false;
  return rest.find_first_not_of("0123456789_.eE+-") == npos && take_decimal(rest) && rest.empty();
}

/// Some standard libraries refuse such a number when toml++ asks them to read it.
bool underflows(std::string_view word) {
  const std::optional<Decimal> number = take_decimal(word);
  return number && number->exponent < std::numeric_limits<double>::min_exponent10 &&
         !std::isnormal(number->value());
}

class Tidier {
 public:
  Tidier(std::string_view text, Quotes quotes) : rest_(text), quotes_(quotes) {
    result_.value.reserve(text.size());
  }

  Outcome<std::string> run() && {
    while (!rest_.empty() && !result_.error) step();
    return std::move(result_);
  }

 private:
  void fail(std::string message) {
    const std::string& done = result_.value;
    const auto line = static_cast<int>(std::count(done.begin(), done.end(), '\n')) + 1;
    result_.error = {.line = line, .key = excerpt(trim(key_)), .message = std::move(message)};
  }

  void count(std::size_t& counter, std::size_t limit, const char* what) {
    if (++counter <= limit) return;
    fail("There are more than " + std::to_string(limit) + ' ' + what +
         ", which is the limit. Use fewer.");
  }

  /// Passes on `size` bytes as they are, or puts `instead` in their place.
  void copy(std::size_t size) { swap_for(size, rest_.substr(0, size)); }
  void swap_for(std::size_t size, std::string_view instead) {
    result_.value += instead;
    rest_.remove_prefix(std::min(size, rest_.size()));
  }

  void step() {
    const Character character = first_character(rest_);
    const char c = rest_[0];
    const char* const form = plain_form(character.code);
    // Markdown's fences come along when a scene is copied from a page.
    if (c == '#' || (!in_value_ && rest_.starts_with("```"))) {
      swap_for(rest_.find('\n'), "");
    } else if (const char mark = quote_at(rest_); mark != 0) {
      string(mark, character.size);
    } else if (form != nullptr && (*form == ' ' || *form == '\0')) {
      swap_for(character.size, form);
    } else if (std::string_view(" \t\n[]{},=").find(c) != npos) {
      punctuation(c);
    } else if (in_value_) {
      bare_value();
    } else {
      bare_key(character);
    }
  }

  void start_key() {
    in_value_ = false;
    key_.clear();
    key_parts_ = 1;
  }

  void punctuation(char c) {
    if (c == '=') {
      in_value_ = true;
      count(keys_, max_keys, "keys");
    } else if (c == '[' || c == '{') {
      if (in_value_) count(values_, max_values, "values");
      if (!in_value_) count(keys_, max_keys, "keys");
      std::size_t depth = open_.size();
      count(depth, max_nesting, "brackets inside each other");
      open_ += in_value_ ? c : header;
    } else if ((c == ']' || c == '}') && !open_.empty()) {
      in_value_ = open_.back() != header;
      open_.pop_back();
    }
    const bool next_entry = (c == '{' || c == ',') && open_.ends_with('{');
    if (next_entry || (c == '\n' && open_.empty())) start_key();
    copy(1);
  }

  /// A bare key goes on in its canonical spelling, so that [Source.Pulse] lies within [source].
  void bare_key(Character character) {
    if (character.code < 0x20 || character.code == 0x7F) {
      fail("This is not a text file. Save the scene as plain text.");
      return;
    }
    if (rest_[0] == '.') {
      count(key_parts_, max_nesting, "parts in a dotted key");
      count(keys_, max_keys, "keys");
      key_ += '.';
      copy(1);
      return;
    }
    const auto size = static_cast<std::size_t>(
        std::find_if_not(rest_.begin(), rest_.end(), is_key_character) - rest_.begin());
    if (size == 0) {
      fail(quote(rest_.substr(0, character.size)) +
           " cannot be part of a key. Write key = value, or start a comment with #.");
      return;
    }
    key_ += rest_.substr(0, size);
    swap_for(size, canonical(rest_.substr(0, size)));
  }

  void bare_value() {
    const std::size_t size = rest_.find_first_of(open_.empty() ? "\n#" : "\n#,]}");
    const std::string word(trim(plain(rest_.substr(0, size))));
    count(values_, max_values, "values");
    if (is_toml_scalar(word)) {
      swap_for(size, underflows(word) ? '\'' + word + '\'' : word);
      return;
    }
    // The reader has better advice for a complex number than to put it in quotes.
    const bool complex = word.size() > 1 && is_digit(word[word.size() - 2]) &&
                         (word.back() == 'i' || word.back() == 'j');
    if ((complex || quotes_ == Quotes::optional) && word.find('\'') == npos) {
      swap_for(size, '\'' + word + '\'');
      return;
    }
    if (word.find_first_of("=\"") != npos) {
      fail(quote(word) + " is not a value. Look for an unclosed quote or bracket before it.");
      return;
    }
    fail(excerpt(word) + " is not a plain TOML number. Put it in quotes: " + quote(word) + '.');
  }

  void string(char mark, std::size_t opener) {
    count(values_, max_values, "values");
    const std::string triple(3, mark);
    if (rest_.starts_with(triple)) {
      long_string(triple);
      return;
    }
    const std::string_view body = rest_.substr(opener);
    const std::string_view delimiter(&mark, 1);
    std::size_t end = opener == 1 ? find_plain_end(body, delimiter) : npos;
    if (end == npos || body.substr(0, end).find('\n') != npos) end = find_curly_end(body, mark);
    if (end == npos) {
      fail("The quote is not closed on its line. Add the closing quote.");
      return;
    }
    // The limits hold only if the parser ends each text where this does.
    if (find_plain_end(std::string(body.substr(0, end)) + mark, delimiter) != end) {
      fail("The text mixes plain and curly quotes. Put it in plain ones.");
      return;
    }
    if (!in_value_) key_ += body.substr(0, end);
    swap_for(opener, delimiter);
    copy(end);
    swap_for(first_character(rest_).size, std::string{mark, ' '});
  }

  void long_string(std::string_view triple) {
    const std::size_t end = find_plain_end(rest_.substr(triple.size()), triple);
    if (end == npos) {
      fail("The triple quote is never closed. Add the closing quotes.");
      return;
    }
    copy(end + 2 * triple.size());
    // The text itself may end in one or two quotes.
    for (int extra = 0; extra < 2 && rest_.starts_with(triple[0]); ++extra) copy(1);
  }

  static constexpr char header = 'h';

  std::string_view rest_;
  Quotes quotes_;
  Outcome<std::string> result_{};
  std::string open_{};  ///< the brackets not yet closed: '[', '{' or `header`
  std::string key_{};
  bool in_value_ = false;
  std::size_t key_parts_ = 1;
  std::size_t keys_ = 0;
  std::size_t values_ = 0;
};

}  // namespace

Outcome<std::string> tidy_toml(std::string_view text, Quotes quotes) {
  return Tidier(text, quotes).run();
}

}  // namespace sheetwave::scene::detail
