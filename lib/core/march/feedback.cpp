#include "march/feedback.hpp"

#include <algorithm>

#include "base/arrays.hpp"
#include "base/inverse.hpp"
#include "march/blocks.hpp"

namespace sheetwave::detail {
namespace {

/// Peaks start from here, so that the first traces of a pulse are not judged against themselves.
constexpr double least_peak = 1e-9;

template <class Real>
void clear(std::span<Real> values) {
  std::fill(values.begin(), values.end(), Real{});
}

}  // namespace

template <class Real>
Feedback<Real>::Pattern::Pattern(Arena& arena, const FeedbackTables<Real>& tables)
    : transform(arena, tables.harmonics),
      krylov(arena, tables.currents * tables.stages * tables.harmonics.sites),
      radiated(arena.array<Real>(tables.harmonics.width(), tables.currents * tables.stages)),
      fields(arena.array<Real>(tables.harmonics.sites, tables.currents * tables.stages)) {}

template <class Real>
Feedback<Real>::Feedback(Arena& arena, const FeedbackTables<Real>& tables,
                         const Excitation<Real>& excitation, std::span<Real> row)
    : tables_(tables),
      excitation_(excitation),
      row_(row),
      sites_(tables.patterned ? tables.harmonics.sites : width()),
      material_(arena, tables.material, tables.stages, sites_),
      history_(tables.lags > 1 ? arena.create<RadiationHistory<Real>>(tables_, tables.radiation)
                               : nullptr),
      drives_(arena, tables.drives * width(), static_cast<double>(drive_lead(tables.stages))),
      to_ticks_(arena.array<Real>(tables.stages, tables.stages + 1)),
      pattern_(tables.patterned ? arena.create<Pattern>(tables) : nullptr) {
  const std::size_t stages = tables.stages;
  const std::size_t unknowns = tables.currents * stages;
  inverses_ = arena.array<Real>(sites_, unknowns * unknowns);
  currents_ = arena.array<Real>(width(), unknowns);
  fields_ = arena.array<Real>(width(), tables.fields * stages);
  before_ = arena.array<Real>(width(), tables.currents + (tables.energy ? tables.fields : 0));
  unopposed_ = arena.array<Real>(sites_, unknowns);
  matrix_ = arena.array<Real>(unknowns, sites_ == 1 ? 0 : unknowns);
  pivots_ = arena.array<std::uint16_t>(unknowns);
  supplied_ = arena.array<double>(tables.energy && tables.modulated ? stages + 1 : 0);
  const Radau rule(stages);
  for (std::size_t index = 0; index < to_ticks_.size(); ++index) {
    const std::size_t tick = index / (stages + 1) + 1;
    to_ticks_[index] = static_cast<Real>(rule.cardinal(
        index % (stages + 1), static_cast<double>(tick) / static_cast<double>(stages)));
  }
}

/// A column of G at lag 0, at each site. A pattern's sites take it from amid the wavenumbers.
template <class Real>
void Feedback<Real>::set_typical_column(std::size_t column, std::span<Real> fields) const {
  const std::size_t stages = tables_.stages;
  const std::size_t lanes = tables_.harmonics.lanes;
  clear(fields);
  for (const RadiationTable<Real>& table : tables_.radiation) {
    if (table.odd || table.current != column / stages || table.field >= tables_.currents) continue;
    for (std::size_t stage = 0; stage < stages; ++stage) {
      const Real* entries = table.blocks + (stage * stages + column % stages) * tables_.chunk;
      Real* field = &fields[(table.field * stages + stage) * sites_];
      for (std::size_t site = 0; site < sites_; ++site) {
        const std::size_t own = site < lanes ? site : site - lanes;
        field[site] =
            entries[sites_ == 1 ? 0
                                : tables_.place_of(
                                      tables_.patterned ? tables_.harmonics.modes() * 3 / 5 : own)];
      }
    }
  }
}

template <class Real>
void Feedback<Real>::factorise() const {
  const std::size_t unknowns = pivots_.size();
  const std::span<Real> fields =
      pattern_ != nullptr ? pattern_->fields : fields_.first(unopposed_.size());
  for (std::size_t column = 0; column < unknowns; ++column) {
    set_typical_column(column, fields);
    clear(unopposed_);
    std::fill_n(&unopposed_[column * sites_], sites_, Real{1});
    material_.add_currents(fields, false, unopposed_);
    for (std::size_t site = 0; site < sites_; ++site) {
      for (std::size_t row = 0; row < unknowns; ++row)
        inverses_[(row * unknowns + column) * sites_ + site] = unopposed_[row * sites_ + site];
    }
  }
  if (sites_ == 1) return invert(inverses_, pivots_);
  for (std::size_t site = 0; site < sites_; ++site) {
    for (std::size_t entry = 0; entry < matrix_.size(); ++entry)
      matrix_[entry] = inverses_[entry * sites_ + site];
    invert(matrix_, pivots_);
    for (std::size_t entry = 0; entry < matrix_.size(); ++entry)
      inverses_[entry * sites_ + site] = matrix_[entry];
  }
}

template <class Real>
void Feedback<Real>::reset() {
  excitation_.reset();
  material_.reset();
  drives_.reset();
  factorise();
  if (history_ != nullptr) history_->reset();
  clear(fields_);
  clear(row_);
  clear(supplied_);
  if (pattern_ != nullptr) pattern_->krylov.reset();
  peak_drive_ = least_peak;
  mismatch_ = 0;
}

template <class Real>
void Feedback<Real>::solve_locally(std::span<const Real> unopposed,
                                   std::span<Real> currents) const {
  clear(currents);
  add_blocks<Real>(currents.data(), 1, inverses_.data(), unopposed.data(),
                   {pivots_.size(), pivots_.size(), sites_});
}

template <class Real>
std::span<Real> Feedback<Real>::at_sites(std::span<Real> fields) const {
  if (pattern_ == nullptr) return fields;
  pattern_->transform.to_sites(fields, pattern_->fields);
  return pattern_->fields;
}

template <class Real>
void Feedback<Real>::solve_pattern() {
  solve_locally(unopposed_, pattern_->krylov.residual());
  mismatch_ = pattern_->krylov.solve(
      tables_.accuracy, [&](std::span<const Real> trial, std::span<Real> image) {
        pattern_->transform.to_amplitudes(trial, currents_);
        clear(pattern_->radiated);
        radiate<Real>(tables_, tables_.radiation, currents_, pattern_->radiated);
        std::transform(trial.begin(), trial.end(), unopposed_.begin(),
                       [](Real current) { return -current; });
        material_.add_currents(at_sites(pattern_->radiated), false, unopposed_);
        solve_locally(unopposed_, image);
        for (Real& value : image) value = -value;
      });
  pattern_->transform.to_amplitudes(pattern_->krylov.solution(), currents_);
}

template <class Real>
void Feedback<Real>::step(double time) {
  const std::size_t stages = tables_.stages;
  // An iteration makes up for a resonance that has moved, but a scale may change by any factor.
  if (tables_.modulated && (material_.modulate(time) || pattern_ == nullptr)) factorise();
  clear(fields_);
  for (std::size_t stage = 0; stage < stages; ++stage) {
    const Stencil stencil = value_stencil(material_.stage_time(time, stage));
    for (std::size_t port = 0; port < tables_.fields; ++port) {
      drives_.add(stencil, port * width(),
                  fields_.subspan((port * stages + stage) * width(), width()));
    }
  }
  if (history_ != nullptr) history_->recall(fields_);

  clear(unopposed_);
  material_.add_currents(at_sites(fields_), true, unopposed_);
  pattern_ == nullptr ? solve_locally(unopposed_, currents_) : solve_pattern();
  flush(currents_);
  radiate<Real>(tables_, tables_.radiation, currents_, fields_);
  if (history_ != nullptr) history_->push(currents_);
  const std::span<const Real> fields = at_sites(fields_);
  if (!supplied_.empty()) {
    supplied_[0] = supplied_[stages];
    clear(supplied_.subspan(1));
    material_.add_supplied_power(fields, time, supplied_.subspan(1));
  }
  material_.commit(fields);
}

template <class Real>
void Feedback<Real>::advance(std::int64_t tick, StepReport& report) {
  const std::size_t stages = tables_.stages;
  while (drives_.pushed() <= tick + drive_lead(stages)) {
    const std::span<Real> drives = drives_.push();
    excitation_.evaluate(drives_.pushed() - 1, drives);
    raise_to(peak_drive_, largest_magnitude(drives));
  }
  if (tick == 0) return;
  const auto phase = static_cast<std::size_t>((tick - 1) % static_cast<std::int64_t>(stages));
  if (phase == 0) {
    std::copy_n(row_.begin(), before_.size(), before_.begin());
    step(static_cast<double>(tick - 1));
  }

  const std::span<const Real> weights = to_ticks_.subspan(phase * (stages + 1), stages + 1);
  clear(row_);
  vectorised([&](auto) SHEETWAVE_INLINE {
    add_scaled(row_.first(before_.size()), weights[0], before_);
    for (std::size_t index = 0; index * width() < before_.size() * stages; ++index) {
      const std::size_t first = index * width();
      add_scaled(row_.subspan(index / stages * width(), width()), weights[index % stages + 1],
                 first < currents_.size() ? currents_.subspan(first)
                                          : fields_.subspan(first - currents_.size()));
    }
    raise_to(report.growth, largest_magnitude(row_) / peak_drive_);
  });
  raise_to(report.boundary_error, mismatch_);
  if (tables_.energy)
    drives_.add(value_stencil(static_cast<double>(tick)), 0, row_.subspan(before_.size()));
  const double cell = tables_.patterned ? tables_.harmonics.spacing() : 1;
  for (std::size_t node = 0; node < supplied_.size(); ++node) {
    const double power = cell * static_cast<double>(weights[node]) * supplied_[node];
    report.power.supplied += power;
    report.power.absorbed += power;
  }
}

template class Feedback<float>;
template class Feedback<double>;

}  // namespace sheetwave::detail
