#include "smooth/uniform_stack.hpp"

#include <algorithm>

#include "model/response.hpp"

namespace sheetwave::detail {

UniformStack::UniformStack(Arena& arena, const Layout& layout) noexcept
    : context_(layout.context),
      nonlocal_(any_sheet(context_->problem, is_nonlocal)),
      polarizations_(layout.polarizations),
      surroundings_(arena, *context_) {
  const std::span<const Sheet> sheets = sheets_of(context_->problem);
  const auto for_each_unknown = [&](auto visit) {
    for (std::size_t bit = 0; bit < sheets.size() * channel_count && !layout.feedback; ++bit) {
      const std::size_t sheet = bit / channel_count;
      if ((layout.channels[sheet] >> bit % channel_count & 1U) != 0) {
        visit(sheets[sheet], static_cast<std::uint8_t>(bit % channel_count));
      }
    }
  };
  std::size_t count = 0;
  for_each_unknown([&](const Sheet&, std::uint8_t) { ++count; });
  unknowns_ = arena.array<Unknown>(count);
  factors_ = arena.array<ComplexBatch>(count, count);
  if (unknowns_.empty()) return;
  Unknown* next = unknowns_.data();
  for_each_unknown([&](const Sheet& sheet, std::uint8_t channel) {
    next->sheet = &sheet;
    next->plane = surroundings_.plane_at(sheet.x);
    next++->channel = channel;
  });
}

void UniformStack::set_admittance(std::span<Unknown> own, Complex s,
                                  const ComplexBatch& squared_wavenumber) const {
  const std::span<const Term> terms = own[0].sheet->terms;
  const double time_step = context_->plan.time_step;
  const Eigen::Matrix4cd local = admittance_of(terms, time_step, s, 0, 0);
  for (Unknown& unknown : own) {
    for (const Unknown& other : own)
      unknown.admittance[other.channel] = ComplexBatch::of(local(unknown.channel, other.channel));
  }
  for (const Term& term : terms.first(nonlocal_ ? terms.size() : 0)) {
    Response response = response_of(term, time_step);
    if (response.nonlocal_speed == 0) continue;
    response.interband = nullptr;
    const double natural = response.natural_frequency(0, 0);
    const Eigen::Matrix4cd counted = response.at(s, natural);
    for (std::size_t lane = 0; lane < batch_lanes; ++lane) {
      const Eigen::Matrix4cd change = value_at(term.scale, 0, 0) *
                                      (response.at(s, natural, squared_wavenumber[lane]) - counted);
      for (std::size_t pair = 0; pair < own.size() * own.size(); ++pair) {
        Unknown& unknown = own[pair / own.size()];
        const std::uint8_t field = own[pair % own.size()].channel;
        unknown.admittance[field].set(
            lane, unknown.admittance[field][lane] + change(unknown.channel, field));
      }
    }
  }
}

void UniformStack::drive(const Emitter& emitter, int side) const {
  for (Unknown& unknown : unknowns_) {
    unknown.current = ComplexBatch::of(0);
    if (polarization_of(unknown.channel) != emitter.polarization) continue;
    Tangential fields;
    surroundings_.add_field(emitter, unknown.plane, side, fields);
    unknown.field = field_of(fields, unknown.channel);
  }
  for (const Unknown& driven : unknowns_) {
    if (polarization_of(driven.channel) != emitter.polarization) continue;
    for (Unknown& unknown : unknowns_) {
      if (unknown.sheet == driven.sheet)
        add_product(unknown.current, 1, unknown.admittance[driven.channel], driven.field);
    }
  }
}

void UniformStack::tune(Complex s, const ComplexBatch& wavenumber) noexcept {
  const ComplexBatch squared_wavenumber = wavenumber * wavenumber;
  surroundings_.tune(s, squared_wavenumber, polarizations_);
  for (std::span<Unknown> rest = unknowns_; !rest.empty() && s != tuned_;) {
    const auto own = static_cast<std::size_t>(
        std::count_if(rest.begin(), rest.end(),
                      [&](const Unknown& unknown) { return unknown.sheet == rest[0].sheet; }));
    set_admittance(rest.first(own), s, squared_wavenumber);
    rest = rest.subspan(own);
  }
  if (!nonlocal_) tuned_ = s;

  const std::size_t size = unknowns_.size();
  const ComplexBatch unit = ComplexBatch::of(-1);
  for (std::size_t column = 0; column < size; ++column) {
    drive(emitter_of(unknowns_[column].plane, unknowns_[column].channel, unit), 0);
    for (std::size_t row = 0; row < size; ++row) entry(row, column) = unknowns_[row].current;
    entry(column, column) = 1.0 + entry(column, column);
  }
  // The lanes cannot each have their pivots, but a passive system needs none.
  for (std::size_t k = 0; k < size; ++k) {
    entry(k, k) = inverse(entry(k, k));
    for (std::size_t row = k + 1; row < size; ++row) {
      entry(row, k) = entry(row, k) * entry(k, k);
      for (std::size_t column = k + 1; column < size; ++column)
        add_product(entry(row, column), -1, entry(row, k), entry(k, column));
    }
  }
}

void UniformStack::excite(const Emitter& emitter, int side) noexcept {
  drive(emitter, side);
  const std::size_t size = unknowns_.size();
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t k = 0; k < row; ++k)
      add_product(unknowns_[row].current, -1, entry(row, k), current(k));
  }
  for (std::size_t row = size; row-- > 0;) {
    for (std::size_t k = row + 1; k < size; ++k)
      add_product(unknowns_[row].current, -1, entry(row, k), current(k));
    unknowns_[row].current = current(row) * entry(row, row);
  }
}

void UniformStack::add_field(Polarization polarization, Plane plane, int side,
                             Tangential& sum) const noexcept {
  for (const Unknown& unknown : unknowns_) {
    if (polarization_of(unknown.channel) != polarization) continue;
    surroundings_.add_field(emitter_of(unknown.plane, unknown.channel, unknown.current), plane,
                            side, sum);
  }
}

}  // namespace sheetwave::detail
