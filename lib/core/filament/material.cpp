#include "filament/material.hpp"

#include <algorithm>

#include "base/arrays.hpp"

namespace sheetwave::detail::filament {

template <class Real>
Material<Real>::Material(Arena& arena, const Context& context, ChannelSet channels,
                         std::size_t sites)
    : sites_(sites), remembered_(arena, channels, sites) {
  const Plan& plan = context.plan;
  const double fastest_sampled = fastest_sampled_pole(context.problem, plan.time_step, plan.order);
  const auto element_of = [&](const Response& response, double scale, std::uint8_t field) {
    const Recursion recursion(response, fastest_sampled);
    const auto [carry, input] = recursion.coefficients(plan.order);
    Element element{
        .kind = recursion.kind(), .field = field, .states = arena.array<Real>(sites, 4).data()};
    for (int state = 0; state < 2; ++state) {
      element.carry[state] = {static_cast<Real>(carry(state, 0)),
                              static_cast<Real>(carry(state, 1))};
      element.input[state] = static_cast<Real>(input(state));
      for (const std::uint8_t current : channels)
        element.output[current][state] =
            static_cast<Real>(scale * response.output(current, field, state));
    }
    return element;
  };
  elements_ = arena.collect<Element>([&](auto add) {
    for (const Term& term : context.problem.sheet.terms) {
      const Response response = response_of(term, plan.time_step);
      for (const std::uint8_t field : channels) {
        if (response.couplings().col(field).any())
          add([&] { return element_of(response, value_at(term.scale, 0, 0), field); });
      }
    }
  });
}

template <class Real>
void Material<Real>::reset() const {
  remembered_.clear();
  for (const Element& element : elements_) std::fill_n(element.states, 4 * sites_, Real{});
}

template <class Real>
Eigen::Matrix4<Real> Material<Real>::instant() const {
  Eigen::Matrix4<Real> matrix = Eigen::Matrix4<Real>::Zero();
  for (const Element& element : elements_) {
    for (const std::uint8_t current : remembered_.channels()) {
      matrix(current, element.field) += element.output[current][0] * element.input[0] +
                                        element.output[current][1] * element.input[1];
    }
  }
  return matrix;
}

template <class Real>
[[gnu::always_inline]] inline void Material<Real>::advance(const Element& element,
                                                           const Real* field) const {
  const Element own = element;  // or every store might change it
  const auto carried = [&](std::size_t row, Real first, Real second) {
    return own.carry[row][0] * first + own.carry[row][1] * second;
  };
  Real* const first = own.states;
  Real* const second = first + sites_;
  for (std::size_t site = 0; site < sites_; ++site) {
    Real a = first[site] + own.input[0] * field[site];
    Real b = second[site] + own.input[1] * field[site];
    if (own.kind == Recursion::Kind::sampled) {
      a += (1 - own.input[0]) * field[site];
      first[site] = flushed(a + carried(0, a, b));
      second[site] = flushed(b + carried(1, a, b));
    } else if (own.kind == Recursion::Kind::bilinear) {
      a = first[2 * sites_ + site] = flushed(2 * a - first[2 * sites_ + site]);
      b = second[2 * sites_ + site] = flushed(2 * b - second[2 * sites_ + site]);
      first[site] = carried(0, a, b);
      second[site] = carried(1, a, b);
    } else if (own.kind == Recursion::Kind::derivative) {
      first[site] = -(a + 2 * field[site]);
    }
  }
}

template <class Real>
void Material<Real>::commit(const ChannelArrays<Real>& fields) const {
  remembered_.clear();
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (const Element& element : elements_) {
      advance(element, fields[element.field].data());
      for (const std::uint8_t current : remembered_.channels()) {
        for (std::size_t state = 0; state < 2; ++state) {
          add_scaled(remembered_[current], element.output[current][state],
                     {element.states + state * sites_, sites_});
        }
      }
    }
  });
}

template class Material<float>;
template class Material<double>;

}  // namespace sheetwave::detail::filament
