// The sheets' own equations j = Y ∗ u at a row of sites, stepped by a Radau rule. Time is in ticks,
// and a step lasts as many of them as it has stages. Vectors are [port][stage][site].
//
// Each field that drives a term does so through two real states, and the currents are a fixed mix
// of those. Unlike partial fractions, this form has no trouble where a resonance's poles merge.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/arena.hpp"
#include "base/radau.hpp"
#include "base/simd.hpp"

namespace sheetwave::detail {

/// A factor that varies in time: a table, or else 1 + depth · cos(phase).
struct Modulation {
  double depth = 0;
  double phase = 0;  ///< at tick 0 and site 0
  double phase_per_tick = 0;
  double phase_per_site = 0;
  std::span<const double> knots{};
  std::span<const double> values{};  ///< at the knots; or a sinusoid's phase at uneven sites
  double first_tick = 0;             ///< in the unit of the knots
  double tick = 0;                   ///< likewise

  [[nodiscard]] double phase_at(std::size_t site, double time) const {
    return phase + phase_per_tick * time +
           (has_vectors && !values.empty() ? values[site]
                                           : phase_per_site * static_cast<double>(site));
  }
  [[nodiscard]] double at(std::size_t site, double time) const noexcept;
  [[nodiscard]] double rate(std::size_t site, double time) const noexcept;
};

template <class Real>
struct Parameter {
  const Real* values = nullptr;  ///< at each site
  const Modulation* modulation = nullptr;

  [[nodiscard]] double at(std::size_t site, double time) const {
    return static_cast<double>(values[site]) *
           (modulation == nullptr ? 1 : modulation->at(site, time));
  }
  [[nodiscard]] double rate(std::size_t site, double time) const {
    return modulation == nullptr ? 0
                                 : static_cast<double>(values[site]) * modulation->rate(site, time);
  }
};

/// How the two states x follow a field u.
enum class Dynamics : std::uint8_t {
  instant,     ///< x = (u, 0)
  derivative,  ///< x = (u′, u)
  pole,        ///< z′ = pole · z + u, with z = x0 + i·x1
  resonance,   ///< x0′ = −damping · x0 − natural² · x1 + u, and x1′ = x0
};

template <class Real>
struct TermTable {
  Dynamics dynamics = Dynamics::instant;
  std::uint8_t first_port = 0;  ///< of its sheet
  std::uint8_t ports = 0;
  std::uint8_t driven = 0;  ///< a bit for each of those whose field has states
  Real damping = 0;
  Real frequency = 0;             ///< of a pole
  const Real* outputs = nullptr;  ///< [field][current][state]
  Parameter<Real> scale{};
  Parameter<Real> natural{};
};

template <class Real>
struct MaterialTables {
  std::span<const TermTable<Real>> terms{};
  std::size_t term_count = 0;
  std::uint32_t driven_count = 0;  ///< over all terms
  std::uint32_t most_ports = 1;    ///< of any one term
};

template <class Real>
class Material {
 public:
  Material(Arena& arena, const MaterialTables<Real>& tables, std::size_t stages, std::size_t sites);

  /// Of the step that begins at `time`.
  [[nodiscard]] double stage_time(double time, std::size_t stage) const {
    return time + rule_.node(stage + 1) * static_cast<double>(rule_.stages());
  }

  void reset();
  /// Takes the parameters of the step that begins at `time`. Returns true if a scale has changed.
  bool modulate(double time) const;

  /// Adds the currents that `fields` make within the step, and if asked, those of earlier fields.
  void add_currents(std::span<const Real> fields, bool with_past, std::span<Real> currents) const;
  /// Adds, for each stage, the rate at which the stored energy would change if the states were
  /// held still: the power that modulation supplies.
  void add_supplied_power(std::span<const Real> fields, double time, std::span<double> power) const;
  /// Ends the step.
  void commit(std::span<const Real> fields) const;

 private:
  /// One field of one term.
  struct Element {
    const TermTable<Real>* term;
    std::size_t index;  ///< of the term
    std::size_t port;   ///< within its sheet
    Real* state;
  };

  template <class Visitor>
  void for_each_element(Visitor visit) const;
  [[nodiscard]] Real* coefficients_of(std::size_t term) const {
    return &coefficients_[term * rule_.stages() * (2 * rule_.stages() + 5) * sites_];
  }
  [[nodiscard]] Real* scales_of(std::size_t term) const {
    return coefficients_of(term) + rule_.stages() * (2 * rule_.stages() + 4) * sites_;
  }

  void set_scales(std::size_t term, double time) const;
  void set_dynamics(std::size_t term, double time) const;
  /// For whole vectors of sites from the `first` on. Returns the next site.
  template <class Sites>
  std::size_t set_dynamics(std::size_t term, double time, std::size_t first) const;
  /// Leaves the element's states at all stages in `work`, as [state][stage][site].
  void solve(const Element& element, std::span<const Real> fields, bool with_past,
             Real* work) const;
  [[nodiscard]] double supplied_power(const TermTable<Real>& term, std::size_t at,
                                      double time) const;

  std::span<const TermTable<Real>> terms_;
  Radau rule_;
  std::size_t sites_;
  std::span<Real> slopes_;  ///< [stage][node], per tick
  /// For each term: the states' response to the fields, that to the last states, and the scales.
  std::span<Real> coefficients_;
  std::span<Real> states_;
  std::span<Real> work_;
};

}  // namespace sheetwave::detail
