#include "read/touchstone.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "text/text.hpp"
#include "text/units.hpp"

namespace sheetwave::fit {
namespace {

using scene::detail::lowercase;
using scene::detail::quote;
using scene::detail::trim;

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  text = trim(text.substr(word.size()));
  return word;
}

std::optional<double> number_in(std::string_view word) {
  const auto number = scene::detail::take_decimal(word);
  if (!number || !word.empty() || !(std::abs(number->value()) < 1e30)) return {};
  return number->value();
}

struct NumberLine {
  int line = 0;
  std::vector<double> numbers{};
};

class TouchstoneReader {
 public:
  explicit TouchstoneReader(std::string_view name) {
    const std::string ending = lowercase(name.substr(std::min(name.rfind('.'), name.size())));
    if (ending.size() > 3 && ending.back() == 'p') {
      ports_ = number_in(std::string_view(ending).substr(2, ending.size() - 3)).value_or(0);
    }
  }

  Outcome<Network> read(std::string_view text) && {
    constexpr std::size_t most_comments = 10'000;
    for (line_ = 1; !text.empty() && !refusal_ && section_ != Section::end; ++line_) {
      const std::string_view whole = scene::detail::take_line(text);
      const std::size_t comment = std::min(whole.find('!'), whole.size());
      if (network_.comments.size() < most_comments)
        network_.comments += lowercase(whole.substr(comment));
      read_line(trim(whole.substr(0, comment)));
    }
    line_ = 0;
    if (!refusal_) settle_ports();
    if (!refusal_) gather();
    if (refusal_) return *refusal_;
    return {std::move(network_)};
  }

 private:
  enum class Section : std::uint8_t { data, reference, information, end };

  void fail(std::string message) {
    if (!refusal_) refusal_ = {std::move(message), line_};
  }

  void read_line(std::string_view line) {
    if (line.empty()) return;
    if (line.starts_with('[')) {
      const std::size_t close = std::min(line.find(']'), line.size() - 1);
      read_keyword(scene::detail::canonical(line.substr(1, close - 1)),
                   trim(line.substr(close + 1)));
    } else if (section_ == Section::information) {
      return;
    } else if (line.starts_with('#')) {
      if (!std::exchange(has_options_, true)) read_options(trim(line.substr(1)));
    } else if (section_ == Section::reference) {
      append(line, references_);
    } else {
      append(line, rows_.emplace_back(NumberLine{line_}).numbers);
    }
  }

  void append(std::string_view line, std::vector<double>& numbers) {
    while (!line.empty() && !refusal_) {
      const std::string_view word = take_word(line);
      // The logarithm of an exact zero.
      const auto number = format_ == "db" && lowercase(word) == "-inf" ? -1000 : number_in(word);
      if (!number)
        fail(quote(word) + " is not a finite number. Mend the line, or start it with !.");
      numbers.push_back(number.value_or(0));
    }
  }

  void read_options(std::string_view line) {
    for (bool resistances = false; !line.empty();) {
      const std::string word = lowercase(take_word(line));
      if (const auto number = number_in(word); number && resistances) {
        network_.impedances.push_back(*number);
      } else if (word == "r") {
        resistances = true;
      } else if (word == "ri" || word == "ma" || word == "db") {
        format_ = word;
      } else if (word == "s" || word == "y" || word == "z") {
        parameter_ = word[0];
      } else if (word == "hz" ||
                 (word.size() == 3 && word.ends_with("hz") && word.find_first_of("kmgt") == 0)) {
        hertz_ = std::pow(1000.0, static_cast<double>(std::string_view("hkmgt").find(word[0])));
      } else {
        fail(quote(word) +
             " has no place in the option line. Write it as # GHz S RI R 50, with S, Y or Z.");
      }
    }
  }

  void read_keyword(const std::string& keyword, std::string_view rest) {
    if (section_ == Section::information && keyword != "end_information") return;
    section_ = Section::data;
    if (keyword == "version") {
      version_two_ = true;
    } else if (keyword == "number_of_ports") {
      ports_ = number_in(rest).value_or(-1);
    } else if (keyword == "number_of_frequencies") {
      count_ = number_in(rest);
    } else if (keyword == "two_port_data_order") {
      by_columns_ = rest == "21_12";
      if (!by_columns_ && rest != "12_21") fail("The order of two ports is 12_21 or 21_12.");
    } else if (keyword == "matrix_format") {
      layout_ = lowercase(rest);
      if (layout_ != "full" && layout_ != "lower" && layout_ != "upper")
        fail("The matrix format is Full, Lower or Upper.");
    } else if (keyword == "reference") {
      section_ = Section::reference;
      append(rest, references_);
    } else if (keyword == "begin_information") {
      section_ = Section::information;
    } else if (keyword == "end" || keyword == "noise_data") {
      section_ = Section::end;
    } else if (keyword != "network_data" && keyword != "end_information" &&
               keyword != "number_of_noise_frequencies") {
      fail("The keyword " + quote(keyword) + " is not known, or has no meaning for a unit cell.");
    }
  }

  void settle_ports() {
    if (rows_.empty()) {
      fail("The file holds no network data.");
      return;
    }
    if (!has_options_)
      fail("The option line is missing. Put one above the data, such as # GHz S RI R 50.");
    if (ports_ == 0) {
      // Only a line that starts with a frequency has an odd count of numbers.
      std::size_t count = rows_[0].numbers.size();
      for (std::size_t row = 1; row < rows_.size() && rows_[row].numbers.size() % 2 == 0; ++row) {
        count += rows_[row].numbers.size();
      }
      ports_ = std::sqrt(static_cast<double>(count - 1) / 2);
    }
    if (ports_ != 1 && ports_ != 2 && ports_ != 4) {
      fail(
          "A unit cell has one, two or four ports. Export only its two lowest modes on each side, "
          "as .s1p, .s2p or .s4p.");
      return;
    }
    std::vector<double>& impedances = network_.impedances;
    if (!references_.empty()) impedances = references_;
    const auto ports = static_cast<std::size_t>(ports_);
    if (impedances.size() <= 1)
      impedances.assign(ports, impedances.empty() ? 50 : double{impedances[0]});
    const auto [least, most] = std::minmax_element(impedances.begin(), impedances.end());
    if (impedances.size() != ports ||
        (*least < 1e-6 && (*least != 0 || *most != 0 || parameter_ != 's'))) {
      fail("The reference impedances must be positive, with one for all ports or one for each.");
    }
  }

  void gather() {
    const auto ports = static_cast<std::size_t>(ports_);
    const std::size_t size = 1 + (layout_ == "full" ? 2 * ports * ports : ports * (ports + 1));
    std::vector<double> record;
    for (const NumberLine& row : rows_) {
      if (record.empty()) {
        line_ = row.line;
        const bool falls =
            !network_.frequencies.empty() && row.numbers[0] * hertz_ <= network_.frequencies.back();
        if (falls && ports == 2 && row.numbers.size() == 5) break;  // noise parameters
        if (row.numbers[0] < 0 ||
            (falls && row.numbers[0] * hertz_ < network_.frequencies.back())) {
          fail("The frequency is negative or out of order. Frequencies must rise.");
        }
      }
      record.insert(record.end(), row.numbers.begin(), row.numbers.end());
      if (record.size() > size || refusal_) break;
      if (record.size() == size) add(std::exchange(record, {}));
    }
    if (!record.empty()) {
      fail("This frequency does not have the " + std::to_string(size - 1) + " numbers of " +
           std::to_string(ports) + (ports == 1 ? " port" : " ports") +
           ". Mend it, or check the file's ending.");
    }
    line_ = 0;
    if (count_ && *count_ != static_cast<double>(network_.frequencies.size())) {
      fail("The file promises " + scene::format_quantity(*count_, Dimension::number) +
           " frequencies, and has " + std::to_string(network_.frequencies.size()) +
           ". It may have been cut short.");
    }
  }

  [[nodiscard]] Complex value_of(double first, double second) const {
    if (format_ == "ri") return {first, second};
    const double angle = second * std::numbers::pi / 180;
    return (format_ == "db" ? std::pow(10.0, first / 20) : first) *
           Complex(std::cos(angle), std::sin(angle));
  }

  void add(const std::vector<double>& record) {
    const auto ports = static_cast<Index>(ports_);
    Square matrix(ports, ports);
    std::size_t at = 1;
    for (Index row = 0; row < ports; ++row) {
      const Index last = layout_ == "lower" ? row : ports - 1;
      for (Index column = layout_ == "upper" ? row : 0; column <= last; ++column, at += 2) {
        matrix(row, column) = value_of(record[at], record[at + 1]);
        if (layout_ != "full") matrix.transpose()(row, column) = matrix(row, column);
      }
    }
    if (ports == 2 && by_columns_) std::swap(matrix(0, 1), matrix(1, 0));
    if (parameter_ != 's') matrix = scattering_of(matrix);
    if (!(matrix.squaredNorm() < 1e12))
      fail("The S-parameters pass 1e6. Check the option line's format: RI, MA or DB.");
    network_.frequencies.push_back(record[0] * hertz_);
    network_.matrices.push_back(matrix);
  }

  /// Version 1 has Y and Z normalised already.
  [[nodiscard]] Square scattering_of(Square matrix) const {
    for (Index port = 0; port < matrix.rows() && version_two_; ++port) {
      const double scale = std::pow(network_.impedances[port], parameter_ == 'z' ? -0.5 : 0.5);
      matrix.row(port) *= scale;
      matrix.col(port) *= scale;
    }
    const Square identity = Square::Identity(matrix.rows(), matrix.cols());
    return product(matrix - identity, inverse(matrix + identity)) *
           (parameter_ == 'z' ? 1.0 : -1.0);
  }

  Network network_;
  std::optional<Refusal> refusal_;
  int line_ = 0;
  Section section_ = Section::data;
  std::vector<NumberLine> rows_;
  std::vector<double> references_;
  double ports_ = 0;  ///< zero until it is known
  std::optional<double> count_;
  bool has_options_ = false;
  bool version_two_ = false;
  bool by_columns_ = true;
  double hertz_ = 1e9;
  char parameter_ = 's';
  std::string format_ = "ma";
  std::string layout_ = "full";
};

}  // namespace

Outcome<Network> read_touchstone(std::string_view name, std::string_view text) {
  return TouchstoneReader(name).read(text);
}

}  // namespace sheetwave::fit
