// A sheet is passive if no pole lies to the right of the imaginary axis, the residues of those on
// it are Hermitian and semidefinite, and Y + Yᴴ is semidefinite along the rest of it. A
// susceptibility without dispersion counts as a pole on the axis, at infinity.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "model/power_form.hpp"
#include "model/response.hpp"
#include "model/terms.hpp"

namespace sheetwave::detail {
namespace {

using Complex = std::complex<double>;
using Form = Response::Form;

constexpr double two_pi = 2 * std::numbers::pi;
/// A matrix is Hermitian and semidefinite if it takes power when turned by each of these.
constexpr std::array<Complex, 3> turns{Complex(1, 0), Complex(0, 1), Complex(0, -1)};

struct Place {
  double y = 0;     ///< m
  double time = 0;  ///< s
};

/// A term, frozen at one place.
class Frozen {
 public:
  Frozen(const Term& term, Place place)
      : response_(response_of(term)),
        scale_(value_at(term.scale, place.y, place.time)),
        natural_(response_.natural_frequency(place.y, place.time)) {}

  /// The poles with Im p ≥ 0. They are the same but for an overdamped resonance.
  [[nodiscard]] std::array<Complex, 2> poles() const {
    if (response_.form == Form::conductance) return {-unbounded, -unbounded};
    if (response_.form == Form::susceptibility) return {Complex(0, unbounded), {0, unbounded}};
    Complex pole(response_.pole.real(), std::abs(response_.pole.imag()));
    if (response_.form == Form::resonance) {
      const double half = response_.damping / 2;
      const double excess = (half - natural_) * (half + natural_);
      const double root = std::sqrt(std::abs(excess));
      const double fast = -half - std::copysign(root, half);
      if (excess > 0) return {fast, natural_ == 0 ? fast : natural_ * natural_ / fast};
      pole = {-half, root};
    }
    return {pole, pole};
  }

  [[nodiscard]] bool lossless() const {
    constexpr double least_loss = 1e-10;
    const Complex pole = poles()[0];
    return std::abs(pole.real()) <= std::max(least_loss * pole.imag(), Validator::smallest);
  }

  [[nodiscard]] bool grows() const { return poles()[0].real() > 0 && !lossless(); }

  /// Adds factor · gain + conjugate_factor · gain*, scaled.
  void add(PowerForm& form, Complex factor, Complex conjugate_factor = 0) const {
    for (std::size_t row = 0; row < 4; ++row) {
      for (std::size_t column = 0; column < 4; ++column) {
        const Complex gain =
            scale_ * response_.gain(static_cast<int>(row), static_cast<int>(column));
        if (gain == 0.0) continue;
        form.add(row, column, factor * gain);
        form.add(row, column, conjugate_factor * std::conj(gain));
      }
    }
  }

  /// Adds the admittance at `omega`, unless the term is lossless.
  void add_admittance(PowerForm& form, double omega) const {
    if (lossless()) return;
    const Complex s(0, omega);
    if (response_.form == Form::pole_pair) {
      add(form, 1.0 / (s - response_.pole), 1.0 / (s - std::conj(response_.pole)));
    } else if (response_.form == Form::conductance) {
      add(form, 1);
    } else if (natural_ == 0) {
      add(form, 1.0 / (s + response_.damping));
    } else {
      add(form, s / (s * (s + response_.damping) + natural_ * natural_));
    }
  }

  /// Adds `turn` times the residue, if the term has a lossless pole at `omega`.
  void add_residue(PowerForm& form, double omega, Complex turn) const {
    constexpr double same = 1 + 1e-5;
    const double own = poles()[0].imag();
    if (!lossless() || own > same * omega || omega > same * own) return;
    if (response_.form == Form::pole_pair) {
      const double side = response_.pole.imag();
      add(form, side >= 0 ? turn : 0, side <= 0 ? turn : 0);
    } else {
      add(form, response_.form == Form::resonance && omega > 0 ? turn / 2.0 : turn);
    }
  }

 private:
  Response response_;
  double scale_;
  double natural_;
};

/// True if the term takes power by itself, at every frequency and place.
bool plainly_passive(const Term& term) {
  const Term unscaled{.model = term.model};
  const Frozen frozen(unscaled, {});
  if (range_of(term.scale).low < 0 || frozen.grows()) return false;
  return std::all_of(turns.begin(), turns.end(), [&](Complex turn) {
    PowerForm form;
    frozen.add(form, turn);
    return form.find_gain().power == 0;
  });
}

Status refusal(std::size_t term, double omega) {
  return {
      .code = Code::not_passive, .subject = Subject::term, .index = term, .figure = omega / two_pi};
}

/// Tests the sum of the terms at one place after another, with a bound on the work.
class Examiner {
 public:
  explicit Examiner(std::span<const Term> terms) : terms_(terms) {}

  /// True until gain is found or the work is used up.
  [[nodiscard]] bool searching() const { return status_ && evaluations_ < max_evaluations; }
  Status status() const { return status_; }

  void examine(Place place) {
    if (!searching()) return;
    place_ = place;
    for (std::size_t index = 0; index < terms_.size() && status_; ++index) examine_pole(index);
    if (!status_) return;
    // Gain is likeliest at a resonance, and a sweep past hundreds may not reach the last.
    for (const Term& term : terms_) {
      const Frozen frozen(term, place_);
      if (!frozen.lossless()) test(frozen.poles()[0].imag());
    }
    sweep();
  }

 private:
  /// About a third of a second. Only dozens of sharp or graded terms come near it.
  static constexpr int max_evaluations = 2'000'000;

  /// The admittance at `omega`, or with a `turn` the residue there, of some of the terms.
  PowerForm sum(std::span<const Term> terms, double omega, Complex turn) {
    PowerForm form;
    for (const Term& term : terms) {
      const Frozen frozen(term, place_);
      if (turn == 0.0) {
        frozen.add_admittance(form, omega);
      } else {
        frozen.add_residue(form, omega, turn);
      }
      ++evaluations_;
    }
    return form;
  }

  /// Keeps the strongest gain so far, and blames the term that gives most of it.
  void test(double omega, Complex turn = 0) {
    const Gain gain = sum(terms_, omega, turn).find_gain();
    if (!(gain.power > strongest_)) return;
    strongest_ = gain.power;
    double least = unbounded;
    for (std::size_t index = 0; index < terms_.size(); ++index) {
      const double taken = sum(terms_.subspan(index, 1), omega, turn).taken_from(gain.field);
      if (taken < least) status_ = refusal(index, omega);
      least = std::min(least, taken);
    }
  }

  void examine_pole(std::size_t index) {
    const Frozen frozen(terms_[index], place_);
    const double omega = frozen.poles()[0].imag();
    if (frozen.grows()) status_ = refusal(index, omega);
    if (!frozen.lossless()) return;
    for (const Complex turn : turns) test(omega, turn);
  }

  /// Y is smooth over the distance to the nearest pole, so steps that are a small share of that
  /// distance pass over no resonance, however sharp.
  void sweep() {
    constexpr double step_share = 1.0 / 16;
    constexpr double reach = 1000;
    for (double omega = 0, top = 0; omega <= top && evaluations_ < max_evaluations;) {
      test(omega);
      double nearest = unbounded;
      for (const Term& term : terms_) {
        const Frozen frozen(term, place_);
        if (frozen.lossless()) continue;
        for (const Complex pole : frozen.poles()) {
          if (std::isinf(pole.real())) continue;
          const double loss = std::max(-pole.real(), Validator::smallest);
          nearest = std::min(nearest, std::max(loss, std::abs(omega - pole.imag())));
          top = std::max(top, reach * (loss + pole.imag()));
        }
      }
      omega += step_share * nearest;
    }
  }

  std::span<const Term> terms_;
  Place place_{};
  Status status_{};
  double strongest_ = 0;
  int evaluations_ = 0;
};

/// Phases in turns, with the extremes first.
constexpr std::array<double, 8> phases{0.5, 0, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875};

/// The turns by which a sinusoid is short of `phase` at time zero, from −½ to ½.
double turns_to(const Profile& profile, double y, double phase) {
  const double missing = phase + y / profile.period - profile.phase / two_pi;
  return missing - std::floor(missing + 0.5);
}

/// A table's least and greatest entry, and some between.
template <class Visitor>
void for_each_telling_entry(const Profile& table, Visitor visit) {
  const auto [low, high] = std::minmax_element(table.value.begin(), table.value.end());
  for (const auto extreme : {low, high})
    visit(static_cast<std::size_t>(extreme - table.value.begin()));
  constexpr std::size_t entries_examined = 16;
  const std::size_t stride = 1 + table.value.size() / entries_examined;
  for (std::size_t entry = 0; entry < table.value.size(); entry += stride) visit(entry);
}

/// Examines `y` at several phases of each modulation.
void examine_over_time(Examiner& examiner, const Sheet& sheet, double y) {
  y = sheet.period == unbounded
          ? std::clamp(y, sheet.center - sheet.width / 2, sheet.center + sheet.width / 2)
          : y;
  examiner.examine({.y = y});
  for_each_profile(sheet, [&](const Profile& profile) {
    if (!varies_in_time(profile)) return;
    if (!profile.t.empty()) {
      for_each_telling_entry(profile,
                             [&](std::size_t entry) { examiner.examine({y, profile.t[entry]}); });
      return;
    }
    for (const double phase : phases) {
      examiner.examine({.y = y, .time = turns_to(profile, y, phase) / profile.frequency});
    }
  });
}

/// Examines where the profile is least and greatest, and some places between.
void examine_along(Examiner& examiner, const Sheet& sheet, const Profile& profile) {
  if (!examiner.searching() || !varies_along_y(profile)) return;
  if (profile.y.empty()) {
    for (const double phase : phases) {
      examine_over_time(examiner, sheet, -turns_to(profile, 0, phase) * profile.period);
    }
    return;
  }
  for_each_telling_entry(
      profile, [&](std::size_t entry) { examine_over_time(examiner, sheet, profile.y[entry]); });
}

}  // namespace

Status check_passivity(const Sheet& sheet) noexcept {
  if (std::all_of(sheet.terms.begin(), sheet.terms.end(), plainly_passive)) return {};
  Examiner examiner(sheet.terms);
  examine_over_time(examiner, sheet, 0);
  for_each_profile(sheet, [&](const Profile& profile) { examine_along(examiner, sheet, profile); });
  return examiner.status();
}

}  // namespace sheetwave::detail
