// The sheet's convolution j = Y ∗ u at a row of sites, as a recursion: j = instant · u +
// remembered.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "march/channels.hpp"
#include "model/context.hpp"

namespace sheetwave::detail {

/// Where the material's state is kept: at points, or at wavenumbers of a sheet uniform along y.
struct Sites {
  std::size_t count = 1;
  double first = 0;    ///< m: the y of site 0
  double spacing = 0;  ///< m; zero for wavenumbers
  /// The sites from `begin` to `end` are on the sheet and take the plan's order. Of the others,
  /// those up to `cautious` further out take the trapezoid rule, and the rest carry no current.
  std::size_t begin = 0;
  std::size_t end = count;
  std::size_t cautious = 0;
  double edge_share = 1;  ///< of the cells of `begin` and of the site before `end` that is covered

  [[nodiscard]] double y(std::size_t site) const {
    return first + static_cast<double>(site) * spacing;
  }
  [[nodiscard]] double share(std::size_t site) const {
    return site == begin || site + 1 == end ? edge_share : 1;
  }
};

class Recursion;

template <class Real>
class Material {
 public:
  Material(Arena& arena, const Context& context, ChannelSet channels, const Sites& sites);

  void reset();

  /// True if instant() changes from step to step.
  [[nodiscard]] bool is_modulated() const { return modulated_; }
  /// The 4×4 matrix of a site, column by column.
  [[nodiscard]] std::array<Real, channel_count * channel_count> instant(std::size_t site) const;
  /// The currents that past fields make in this step.
  [[nodiscard]] const ChannelArrays<Real>& remembered() const { return remembered_; }

  /// Takes this step's fields, and moves on to the next step.
  void commit(const ChannelArrays<Real>& fields);

  /// The power that modulation gave the sites in the step last committed, if the problem asks.
  [[nodiscard]] double supplied_power() const { return supplied_power_; }

 private:
  /// The two-state system between one field and the currents.
  struct Element {
    std::uint8_t field = 0;
    std::array<std::array<Real, 2>, channel_count> output{};  ///< [current][state]
    Real* registers = nullptr;  ///< [register][state][site]; the first is x less this step's share
  };

  struct Section {
    const Term* term = nullptr;
    const Profile* resonance = nullptr;
    const Recursion* recursion = nullptr;
    std::span<Element> elements;
    Real* coefficients = nullptr;  ///< [Coefficient][site]
  };

  enum Coefficient : std::uint8_t { carry, input = 4, scale = 6, coefficient_count };

  [[nodiscard]] Section make_section(Arena& arena, const Term& term) const;
  [[nodiscard]] std::size_t register_count(const Recursion& recursion) const;
  [[nodiscard]] Real* row(Real* rows, std::size_t index) const {
    return rows + index * sites_.count;
  }
  [[nodiscard]] double natural_frequency(const Section& section, double y, double time) const;

  void set_scales(const Section& section) const;
  void set_dynamics(const Section& section) const;
  void take_in(const Section& section, const ChannelArrays<Real>& fields) const;
  template <std::size_t bytes>
  void propagate(const Section& section, const Element& element, const Real* field) const;
  void recall(const Section& section, const Element& element) const;
  [[nodiscard]] double modulation_power(const Section& section,
                                        const ChannelArrays<Real>& fields) const;

  const Context* context_;
  Sites sites_;
  bool modulated_;
  std::int64_t step_ = 0;
  double supplied_power_ = 0;
  std::span<Real> weights_;  ///< [lag − 1][site]: β after the first
  ChannelArrays<Real> remembered_;
  std::span<Section> sections_;
};

}  // namespace sheetwave::detail
