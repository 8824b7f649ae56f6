#include "march/material.hpp"

#include <algorithm>
#include <numbers>

#include "base/simd.hpp"
#include "march/recursion.hpp"

namespace sheetwave::detail {
namespace {

using Kind = Recursion::Kind;

/// States are flushed this often, which is enough to keep them from lingering as denormals.
constexpr std::int64_t flush_interval = 32;

std::size_t delayed_weights(int order) { return order == gregory_order ? gregory_order - 1 : 1; }

int order_at(const Sites& sites, std::size_t site, int order) {
  return site >= sites.begin && site < sites.end ? order : std::min(order, trapezoid_order);
}

/// The two states of a register at every site.
template <class Real>
struct States {
  Real* first;
  Real* second;
};

/// A 2×2 matrix at every site, by rows.
template <class Real>
struct Matrices {
  const Real* __restrict entries;
  std::size_t count;

  [[nodiscard, gnu::always_inline]] std::array<Real, 2> times(std::size_t site, Real first,
                                                              Real second) const {
    return {entries[site] * first + entries[count + site] * second,
            entries[2 * count + site] * first + entries[3 * count + site] * second};
  }
};

}  // namespace

template <class Real>
Material<Real>::Material(Arena& arena, const Context& context, ChannelSet channels,
                         const Sites& sites)
    : context_(&context),
      sites_(sites),
      modulated_(varies_in_time(context.problem.sheet)),
      weights_(arena.array<Real>(sites.count, delayed_weights(context.plan.order))),
      remembered_(arena, channels, sites.count) {
  const std::span<const Term> terms = context.problem.sheet.terms;
  sections_ = arena.objects(terms.size(),
                            [&](std::size_t index) { return make_section(arena, terms[index]); });
  for (std::size_t index = 0; index < weights_.size(); ++index) {
    const Weights weights = weights_of(order_at(sites, index % sites.count, context.plan.order));
    weights_[index] = static_cast<Real>(weights[1 + index / sites.count]);
  }
}

template <class Real>
std::size_t Material<Real>::register_count(const Recursion& recursion) const {
  if (recursion.kind() == Kind::sampled) return delayed_weights(context_->plan.order);
  return recursion.kind() == Kind::bilinear ? 2 : 1;
}

template <class Real>
auto Material<Real>::make_section(Arena& arena, const Term& term) const -> Section {
  const Plan& plan = context_->plan;
  const Response response = response_of(term, plan.time_step);
  const Recursion recursion(response,
                            fastest_sampled_pole(context_->problem, plan.time_step, plan.order));
  const std::array outputs{output_of(response, 0), output_of(response, 1)};
  // A field that drives nothing still needs its state if the stored energy depends on it.
  const bool needs_partners = modulated_ && context_->problem.energy;
  std::array<std::uint8_t, channel_count> fields{};
  std::size_t count = 0;
  for (const std::uint8_t field : remembered_.channels()) {
    if (!response.gain.col(field).isZero(0) ||
        (needs_partners && !response.gain.row(field).isZero(0))) {
      fields[count++] = field;
    }
  }
  const auto make_element = [&](std::size_t index) {
    Element element{.field = fields[index]};
    for (const std::uint8_t current : remembered_.channels()) {
      element.output[current] = {static_cast<Real>(outputs[0](current, element.field)),
                                 static_cast<Real>(outputs[1](current, element.field))};
    }
    element.registers = arena.array<Real>(sites_.count, 2 * register_count(recursion)).data();
    return element;
  };
  return {.term = &term,
          .resonance = response.resonance,
          .recursion = arena.objects(1, [&](std::size_t) { return recursion; }).data(),
          .elements = arena.objects(count, make_element),
          .coefficients = arena.array<Real>(sites_.count, coefficient_count).data()};
}

template <class Real>
double Material<Real>::natural_frequency(const Section& section, double y, double time) const {
  if (section.resonance == nullptr) return 0;
  return 2 * std::numbers::pi * context_->plan.time_step *
         value_on_lattice(*section.resonance, y, sites_.spacing, context_->seconds(time));
}

template <class Real>
void Material<Real>::set_scales(const Section& section) const {
  const double seconds = context_->seconds(static_cast<double>(step_));
  for (std::size_t site = sites_.begin - sites_.cautious; site < sites_.end + sites_.cautious;
       ++site) {
    row(section.coefficients, scale)[site] =
        static_cast<Real>(sites_.share(site) * value_on_lattice(section.term->scale, sites_.y(site),
                                                                sites_.spacing, seconds));
  }
}

template <class Real>
void Material<Real>::set_dynamics(const Section& section) const {
  const bool graded = section.resonance != nullptr && varies_along_y(*section.resonance);
  Recursion::Coefficients found;
  for (std::size_t site = 0; site < sites_.count; ++site) {
    if (graded || site == 0 || site == sites_.begin || site == sites_.end) {
      std::array<double, 3> natural = Recursion::sample_lags;
      for (double& value : natural) {
        value = natural_frequency(section, sites_.y(site), static_cast<double>(step_) - value);
      }
      found =
          section.recursion->coefficients(order_at(sites_, site, context_->plan.order), natural);
    }
    const std::array entries{found.carry(0, 0), found.carry(0, 1), found.carry(1, 0),
                             found.carry(1, 1), found.input(0),    found.input(1)};
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
      row(section.coefficients, carry + entry)[site] = static_cast<Real>(entries[entry]);
    }
  }
}

template <class Real>
void Material<Real>::reset() {
  step_ = 0;
  supplied_power_ = 0;
  remembered_.clear();
  for (const Section& section : sections_) {
    set_scales(section);
    set_dynamics(section);
    for (const Element& element : section.elements) {
      std::fill_n(element.registers, 2 * register_count(*section.recursion) * sites_.count, Real{});
    }
  }
}

template <class Real>
std::array<Real, channel_count * channel_count> Material<Real>::instant(std::size_t site) const {
  std::array<Real, channel_count * channel_count> matrix{};
  for (const Section& section : sections_) {
    const auto at = [&](std::size_t index) { return row(section.coefficients, index)[site]; };
    for (const Element& element : section.elements) {
      for (const std::uint8_t current : remembered_.channels()) {
        const auto [first, second] = element.output[current];
        matrix[element.field * channel_count + current] +=
            at(scale) * (first * at(input) + second * at(input + 1));
      }
    }
  }
  return matrix;
}

/// Completes x in the first register.
template <class Real>
[[gnu::always_inline]] inline void Material<Real>::take_in(
    const Section& section, const ChannelArrays<Real>& fields) const {
  for (const Element& element : section.elements) {
    const Real* field = fields[element.field].data();
    for (std::size_t state = 0; state < 2; ++state) {
      Real* __restrict x = row(element.registers, state);
      const Real* share = row(section.coefficients, input + state);
      for (std::size_t site = 0; site < sites_.count; ++site) x[site] += share[site] * field[site];
    }
  }
}

template <class Real>
template <std::size_t bytes>
[[gnu::always_inline]] inline void Material<Real>::propagate(const Section& section,
                                                             const Element& element,
                                                             const Real* field) const {
  const std::size_t count = sites_.count;
  const Matrices<Real> matrices{row(section.coefficients, carry), count};
  const auto states = [&](std::size_t index) {
    return States<Real>{row(element.registers, 2 * index), row(element.registers, 2 * index + 1)};
  };
  const States<Real> x = states(0);
  const Kind kind = section.recursion->kind();
  if (kind == Kind::instant || kind == Kind::derivative) {
    const Real kept = kind == Kind::derivative ? -1 : 0;
    for (std::size_t site = 0; site < count; ++site) {
      x.first[site] = kept * (x.first[site] + 2 * field[site]);
    }
  } else if (kind == Kind::bilinear) {
    const States<Real> midpoint = states(1);
    SHEETWAVE_INDEPENDENT
    for (std::size_t site = 0; site < count; ++site) {
      midpoint.first[site] = 2 * x.first[site] - midpoint.first[site];
      midpoint.second[site] = 2 * x.second[site] - midpoint.second[site];
      const auto next = matrices.times(site, midpoint.first[site], midpoint.second[site]);
      x.first[site] = next[0];
      x.second[site] = next[1];
    }
  } else {
    // Register i holds what is due to join x in i steps, and all of them move by Φ.
    const std::size_t registers = register_count(*section.recursion);
    const Real* weights = weights_.data();
    for_each_vector<Real, bytes>(count, [=](auto sites) SHEETWAVE_INLINE {
      const auto a = sites.of(matrices.entries);
      const auto b = sites.of(matrices.entries + count);
      const auto c = sites.of(matrices.entries + 2 * count);
      const auto d = sites.of(matrices.entries + 3 * count);
      const auto drive = sites.of(field);
      auto first = sites.of(x.first);
      auto second = sites.of(x.second);
      Real* own = x.first;
      for (std::size_t index = 0; index < registers; ++index, own += 2 * count) {
        first += sites.of(weights + index * count) * drive;
        if (index + 1 < registers) {
          first += sites.of(own + 2 * count);
          second += sites.of(own + 3 * count);
        }
        sites.of(own) = first + (a * first + b * second);
        sites.of(own + count) = second + (c * first + d * second);
        first = second = decltype(first){};
      }
    });
  }
}

template <class Real>
[[gnu::always_inline]] inline void Material<Real>::recall(const Section& section,
                                                          const Element& element) const {
  const Real* factor = row(section.coefficients, scale);
  const Real* x0 = row(element.registers, 0);
  const Real* x1 = row(element.registers, 1);
  for (const std::uint8_t current : remembered_.channels()) {
    const auto [first, second] = element.output[current];
    if (first == 0 && second == 0) continue;
    Real* __restrict sum = remembered_[current].data();
    for (std::size_t site = 0; site < sites_.count; ++site) {
      sum[site] += factor[site] * (first * x0[site] + second * x1[site]);
    }
  }
}

/// The rate at which the stored energy would change if the states were held still.
template <class Real>
double Material<Real>::modulation_power(const Section& section,
                                        const ChannelArrays<Real>& fields) const {
  if (section.recursion->kind() == Kind::instant) return 0;
  const double time_step = context_->plan.time_step;
  const auto time = static_cast<double>(step_);
  double power = 0;
  for (std::size_t site = sites_.begin - sites_.cautious; site < sites_.end + sites_.cautious;
       ++site) {
    const auto change_of = [&](const Profile& profile) {
      return time_step * rate_of_change(profile, sites_.y(site), context_->seconds(time));
    };
    const double scale_change = sites_.share(site) * change_of(section.term->scale);
    double second_change = scale_change;
    if (section.resonance != nullptr) {
      const double natural = natural_frequency(section, sites_.y(site), time);
      const double natural_change =
          2 * std::numbers::pi * time_step * change_of(*section.resonance);
      const auto factor = static_cast<double>(row(section.coefficients, scale)[site]);
      second_change = natural * (scale_change * natural + 2 * factor * natural_change);
    }
    const auto state = [&](const Element& element, std::size_t index) {
      // A susceptibility's state is the slope of its field, but the energy is in the field itself.
      if (index == 0 && section.recursion->kind() == Kind::derivative)
        return fields.value(element.field, site);
      return static_cast<double>(row(element.registers, index)[site]);
    };
    for (const Element& a : section.elements) {
      for (const Element& b : section.elements) {
        const auto even = static_cast<double>(b.output[a.field][0]);
        const auto odd = static_cast<double>(b.output[a.field][1]);
        power += even * (scale_change * state(a, 0) * state(b, 0) +
                         second_change * state(a, 1) * state(b, 1)) +
                 odd * scale_change * (state(a, 0) * state(b, 1) - state(a, 1) * state(b, 0));
      }
    }
  }
  return power / 2;
}

template <class Real>
void Material<Real>::commit(const ChannelArrays<Real>& fields) {
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (const Section& section : sections_) take_in(section, fields);
  });
  supplied_power_ = 0;
  if (modulated_ && context_->problem.energy) {
    for (const Section& section : sections_) supplied_power_ += modulation_power(section, fields);
  }
  ++step_;
  for (const Section& section : sections_) {
    if (varies_in_time(section.term->scale)) set_scales(section);
    if (section.resonance != nullptr && varies_in_time(*section.resonance)) set_dynamics(section);
  }
  remembered_.clear();
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    for (const Section& section : sections_) {
      for (const Element& element : section.elements) {
        propagate<bytes>(section, element, fields[element.field].data());
        if (step_ % flush_interval == 0) {
          flush(
              std::span(element.registers, 2 * register_count(*section.recursion) * sites_.count));
        }
        recall(section, element);
      }
    }
  });
}

template class Material<float>;
template class Material<double>;

}  // namespace sheetwave::detail
