#include "march/material.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "base/arrays.hpp"
#include "base/channels.hpp"
#include "base/interpolation.hpp"
#include "march/blocks.hpp"
#include "march/stage_response.hpp"

namespace sheetwave::detail {

double Modulation::at(std::size_t site, double time) const noexcept {
  if (!knots.empty()) return piecewise_linear(knots, values, first_tick + tick * time).value;
  return 1 + depth * std::cos(phase_at(site, time));
}

double Modulation::rate(std::size_t site, double time) const noexcept {
  if (!knots.empty()) return tick * piecewise_linear(knots, values, first_tick + tick * time).slope;
  return -depth * phase_per_tick * std::sin(phase_at(site, time));
}

template <class Real>
Material<Real>::Material(Arena& arena, const MaterialTables<Real>& tables, std::size_t stages,
                         std::size_t sites)
    : terms_(tables.terms),
      rule_(stages),
      sites_(sites),
      slopes_(arena.array<Real>(stages, stages + 1)),
      coefficients_(arena.array<Real>(sites, tables.term_count * stages * (2 * stages + 5))),
      states_(arena.array<Real>(2 * sites, tables.driven_count)),
      work_(arena.array<Real>(sites, 2 * stages * tables.most_ports)) {
  for (std::size_t index = 0; index < slopes_.size(); ++index) {
    slopes_[index] = static_cast<Real>(rule_.slope(index / (stages + 1) + 1, index % (stages + 1)) /
                                       static_cast<double>(stages));
  }
}

template <class Real>
template <class Visitor>
void Material<Real>::for_each_element(Visitor visit) const {
  Real* state = states_.data();
  for (std::size_t index = 0; index < terms_.size(); ++index) {
    for (std::size_t port = 0; port < terms_[index].ports; ++port) {
      if ((terms_[index].driven >> port & 1U) == 0) continue;
      visit(Element{&terms_[index], index, port, state});
      state += 2 * sites_;
    }
  }
}

template <class Real>
void Material<Real>::set_scales(std::size_t term, double time) const {
  const Parameter<Real>& scale = terms_[term].scale;
  Real* value = scales_of(term);
  for (std::size_t stage = 0; stage < rule_.stages(); ++stage) {
    for (std::size_t site = 0; site < sites_; ++site) {
      *value++ =
          scale.values[site] == 0 ? 0 : static_cast<Real>(scale.at(site, stage_time(time, stage)));
    }
  }
}

template <class Real>
template <class Sites>
std::size_t Material<Real>::set_dynamics(std::size_t term, double time, std::size_t first) const {
  if (first + Sites::lanes > sites_) return first;
  const TermTable<Real>& table = terms_[term];
  const std::size_t stages = rule_.stages();
  StageResponse<Real, Sites> response(slopes_, stages, table);
  std::array<Real, max_stages * Sites::lanes> stiffness{};
  stiffness.fill(table.frequency);
  bool changed = true;
  for (; first + Sites::lanes <= sites_; first += Sites::lanes) {
    const Real* const scales = table.scale.values + first;
    if (std::all_of(scales, scales + Sites::lanes, std::logical_not{})) continue;
    for (std::size_t at = 0; at < stages * Sites::lanes && table.dynamics == Dynamics::resonance;
         ++at) {
      const double natural =
          table.natural.at(first + at % Sites::lanes, stage_time(time, at / Sites::lanes));
      const auto square = static_cast<Real>(natural * natural);
      changed |= std::exchange(stiffness[at], square) != square;
    }
    if (std::exchange(changed, false)) response.set(stiffness.data());
    Real* const to_field = coefficients_of(term) + first;
    Real* const to_state = to_field + 2 * stages * stages * sites_;
    for (std::size_t j = 0; j < stages + 2; ++j) {
      response.write(j, j < stages ? to_field + j * sites_ : to_state + (j - stages) * sites_,
                     (j < stages ? stages : 2) * sites_);
    }
  }
  return first;
}

template <class Real>
void Material<Real>::set_dynamics(std::size_t term, double time) const {
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    const std::size_t done = set_dynamics<VectorOf<Real, bytes>>(term, time, 0);
    if constexpr (bytes > 0) set_dynamics<VectorOf<Real, 0>>(term, time, done);
  });
}

template <class Real>
void Material<Real>::reset() {
  std::fill(states_.begin(), states_.end(), Real{});
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    set_scales(term, 0);
    set_dynamics(term, 0);
  }
}

template <class Real>
bool Material<Real>::modulate(double time) const {
  bool scaled = false;
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    if (terms_[term].natural.modulation != nullptr) set_dynamics(term, time);
    if (terms_[term].scale.modulation == nullptr) continue;
    set_scales(term, time);
    scaled = true;
  }
  return scaled;
}

template <class Real>
void Material<Real>::solve(const Element& element, std::span<const Real> fields, bool with_past,
                           Real* work) const {
  const std::size_t stages = rule_.stages();
  const Real* coefficients = coefficients_of(element.index);
  const Real* field = &fields[(element.term->first_port + element.port) * stages * sites_];
  std::fill_n(work, 2 * stages * sites_, Real{});
  add_blocks<Real>(work, 1, coefficients, field, {2 * stages, stages, sites_});
  if (with_past) {
    add_blocks<Real>(work, 1, coefficients + 2 * stages * stages * sites_, element.state,
                     {2 * stages, 2, sites_});
  }
}

template <class Real>
void Material<Real>::add_currents(std::span<const Real> fields, bool with_past,
                                  std::span<Real> currents) const {
  const std::size_t size = rule_.stages() * sites_;
  for_each_element([&](const Element& element) {
    const TermTable<Real>& term = *element.term;
    const auto field = fields.subspan((term.first_port + element.port) * size, size);
    if (!with_past && std::all_of(field.begin(), field.end(), std::logical_not{})) return;
    solve(element, fields, with_past, work_.data());
    for (std::size_t index = 0; index < 2U * term.ports; ++index) {
      const Real output = term.outputs[element.port * 2 * term.ports + index];
      if (output == 0) continue;
      add_blocks<Real>(&currents[(term.first_port + index / 2) * size], output,
                       scales_of(element.index), &work_[index % 2 * size], {1, 1, size});
    }
  });
}

template <class Real>
void Material<Real>::commit(std::span<const Real> fields) const {
  for_each_element([&](const Element& element) {
    solve(element, fields, true, work_.data());
    for (std::size_t state = 0; state < 2; ++state) {
      const Real* last_stage = &work_[((state + 1) * rule_.stages() - 1) * sites_];
      std::transform(last_stage, last_stage + sites_, element.state + state * sites_,
                     flushed<Real>);
    }
  });
}

/// With the states of all the term's fields in the work array; `at` is stage · sites + site.
template <class Real>
double Material<Real>::supplied_power(const TermTable<Real>& term, std::size_t at,
                                      double time) const {
  const std::size_t site = at % sites_;
  const double scale_rate = term.scale.rate(site, time);
  // How fast the weight of each state's square in the stored energy changes.
  std::array<double, 2> rates{term.dynamics == Dynamics::derivative ? 0 : scale_rate, scale_rate};
  if (term.dynamics == Dynamics::resonance) {
    const double natural = term.natural.at(site, time);
    rates[1] = natural * (scale_rate * natural +
                          2 * term.scale.at(site, time) * term.natural.rate(site, time));
  }
  const auto state = [&](std::size_t port, std::size_t index) {
    return static_cast<double>(work_[(2 * port + index) * rule_.stages() * sites_ + at]);
  };
  double power = 0;
  for (std::size_t pair = 0; pair < std::size_t{term.ports} * term.ports; ++pair) {
    const std::size_t a = pair % term.ports;
    const std::size_t b = pair / term.ports;
    power += static_cast<double>(term.outputs[2 * pair]) *
                 (rates[0] * state(a, 0) * state(b, 0) + rates[1] * state(a, 1) * state(b, 1)) +
             static_cast<double>(term.outputs[2 * pair + 1]) * scale_rate *
                 (state(a, 0) * state(b, 1) - state(a, 1) * state(b, 0));
  }
  return power / 2;
}

template <class Real>
void Material<Real>::add_supplied_power(std::span<const Real> fields, double time,
                                        std::span<double> power) const {
  const std::size_t size = rule_.stages() * sites_;
  for_each_element([&](const Element& element) {
    const TermTable<Real>& term = *element.term;
    const bool modulated = term.scale.modulation != nullptr || term.natural.modulation != nullptr;
    if (!modulated || term.dynamics == Dynamics::instant) return;
    solve(element, fields, true, &work_[2 * element.port * size]);
    const bool last_of_term = term.driven >> element.port == 1;
    for (std::size_t at = 0; at < size && last_of_term; ++at) {
      power[at / sites_] += supplied_power(term, at, stage_time(time, at / sites_));
    }
  });
}

template class Material<float>;
template class Material<double>;

}  // namespace sheetwave::detail
