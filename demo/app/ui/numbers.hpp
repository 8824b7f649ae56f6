// Numbers and axes as people read them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sheetwave::ui {

/// With this many decimals and a true minus sign.
[[nodiscard]] std::string fixed(double value, int decimals);

/// `angle` is in radians.
[[nodiscard]] std::string in_degrees(double angle, int decimals);

/// An SI prefix that suits values up to some size.
struct Prefix {
  double factor = 1;
  std::string symbol{};
};
[[nodiscard]] Prefix prefix_for(double size);

/// Three significant digits and a prefixed unit, such as "12.5 kV/m".
[[nodiscard]] std::string with_prefix(double value, std::string_view unit);

/// The smallest of 1, 2, 5, 10, … (and tenths of them) that is no less than `value`.
[[nodiscard]] double round_up_nicely(double value);

struct Ruler {
  double low = 0;
  double high = 1;
  std::string unit{};
  bool prefixed = true;  ///< false for dB and %
  double size = 0;  ///< the least value that the prefix must suit, so that two axes can share one

  struct Tick {
    double value;
    std::string label;
  };
  /// At round values, at most about `most` of them. The labels are in shown_unit().
  [[nodiscard]] std::vector<Tick> ticks(double most) const;
  [[nodiscard]] std::string shown_unit() const;
  /// With its unit, to a thousandth of the axis, so that a moving value keeps its width.
  [[nodiscard]] std::string reading(double value) const;
  [[nodiscard]] float share(double value) const;
  [[nodiscard]] double value(double share) const { return low + share * (high - low); }

 private:
  [[nodiscard]] Prefix prefix() const;
};

}  // namespace sheetwave::ui
