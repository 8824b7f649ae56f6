#include "march/strip_feedback.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/arrays.hpp"
#include "base/inverse.hpp"
#include "march/blocks.hpp"
#include "march/feedback.hpp"

namespace sheetwave::detail {
namespace {

/// The iteration makes up for impedances that have changed by less than this factor.
constexpr double most_drift = 3;
/// So that the first traces of a pulse are not judged against themselves.
constexpr double least_drive = 1e-15;

void set_to_zero(std::span<double> values) { std::fill(values.begin(), values.end(), 0.0); }

}  // namespace

StripFeedback::StripFeedback(Arena& arena, const StripFeedbackTables& tables,
                             const Excitation<double>& excitation, std::span<double> row,
                             std::size_t row_size)
    : tables_(tables),
      excitation_(excitation),
      row_(row),
      material_(arena, tables.material, tables.stages, tables.sites),
      functions_{tables.functions, tables.stages, tables.sites},
      body_(arena, tables_.body),
      edges_(arena, tables_.edges),
      echoes_(arena, tables_.echoes),
      krylov_(arena, tables.stages * tables.unknowns),
      drives_(arena, (tables.energy ? 2 : 1) * tables.unknowns,
              static_cast<double>(drive_lead(tables.stages))),
      to_ticks_(arena.array<double>(tables.stages, tables.stages + 1)),
      rows_(arena.array<double>(row_size, tables.stages + 1)),
      supplied_(arena.array<double>(tables.energy ? tables.stages + 1 : 0)),
      tested_(arena.array<double>(tables.stages, tables.unknowns)),
      wanted_(arena.array<double>(tables.stages, tables.unknowns)),
      radiation_(arena.array<double>(tables.stages * tables.stages, tables.squared_unknowns)),
      inverses_(arena.array<double>(tables.stages * tables.stages, tables.squared_unknowns)),
      pivots_(arena.array<std::uint16_t>(tables.stages, std::max(tables.unknowns, tables.ports))) {
  const std::size_t stages = tables.stages;
  const std::size_t size = tables.ports * stages;
  impedances_ = arena.array<double>(tables.sites, size * size);
  for (std::span<double>* values : {&factorised_, &past_, &currents_, &fields_})
    *values = arena.array<double>(tables.sites, size);
  site_matrix_ = arena.array<double>(size, size);
  const Radau rule(stages);
  for (std::size_t index = 0; index < to_ticks_.size(); ++index) {
    const std::size_t tick = index / (stages + 1) + 1;
    to_ticks_[index] = rule.cardinal(index % (stages + 1),
                                     static_cast<double>(tick) / static_cast<double>(stages));
  }
}

template <class Visitor>
void StripFeedback::for_each_matrix(std::span<double> entries, Visitor visit) const {
  double* next = entries.data();
  for (const UnknownRange& strip : tables_.strips) {
    const StripMatrix matrix{strip.first, strip.count, tables_.stages, next};
    visit(matrix);
    next += matrix.size() * matrix.size();
  }
}

void StripFeedback::reset() {
  excitation_.reset();
  material_.reset();
  drives_.reset();
  krylov_.reset();
  for (StripWaves* waves : {&body_, &edges_, &echoes_}) waves->reset();
  for (const std::span<double> values : {row_, rows_, supplied_, radiation_, factorised_})
    set_to_zero(values);
  const UnknownRange* strip = tables_.strips.data();
  for_each_matrix(radiation_, [&](const StripMatrix& matrix) {
    if (const std::size_t size = matrix.size() * matrix.size(); strip++->repeats) {
      std::copy_n(matrix.entries - size, size, matrix.entries);
      return;
    }
    body_.subtract_from(matrix);
    edges_.subtract_from(matrix);
  });
  peak_drive_ = least_drive;
  peak_wanted_ = mismatch_ = growth_ = 0;
  apart_ = true;
}

bool StripFeedback::set_impedances() {
  const std::size_t sites = tables_.sites;
  const std::size_t size = tables_.ports * tables_.stages;
  for (std::size_t column = 0; column < size; ++column) {
    set_to_zero(fields_);
    set_to_zero(currents_);
    std::fill_n(&fields_[column * sites], sites, 1.0);
    std::copy_n(tables_.least_gains.begin(), sites, &currents_[column * sites]);
    material_.add_currents(fields_, false, currents_);
    for (std::size_t row = 0; row < size; ++row)
      std::copy_n(&currents_[row * sites], sites, &impedances_[(row * size + column) * sites]);
  }
  bool drifted = false;
  for (std::size_t site = 0; site < sites; ++site) {
    for (std::size_t entry = 0; entry < site_matrix_.size(); ++entry)
      site_matrix_[entry] = impedances_[entry * sites + site];
    invert(site_matrix_, pivots_.first(size));
    for (std::size_t entry = 0; entry < site_matrix_.size(); ++entry)
      impedances_[entry * sites + site] = site_matrix_[entry];
    for (std::size_t row = 0; row < size; ++row) {
      const double ratio = factorised_[row * sites + site] / site_matrix_[row * (size + 1)];
      drifted |= !(ratio < most_drift && ratio * most_drift > 1);
    }
  }
  return drifted;
}

void StripFeedback::factorise() {
  const std::size_t stages = tables_.stages;
  const std::size_t sites = tables_.sites;
  const std::size_t size = tables_.ports * stages;
  for (std::size_t row = 0; row < size; ++row)
    std::copy_n(&impedances_[row * (size + 1) * sites], sites, &factorised_[row * sites]);
  std::copy(radiation_.begin(), radiation_.end(), inverses_.begin());
  for_each_matrix(inverses_, [&](const StripMatrix& matrix) {
    for (const Sampling& test : tables_.functions) {
      for (const Sampling& basis : tables_.functions) {
        if (!matrix.holds(test) || !matrix.holds(basis)) continue;
        const std::size_t first = (test.port * size + basis.port) * stages * sites;
        matrix.add(test, basis, {&impedances_[first + test.first_point], size * sites, sites},
                   fields_.first(test.count));
      }
    }
    vectorised([&](auto) SHEETWAVE_INLINE {
      invert<double>({matrix.entries, matrix.size() * matrix.size()}, pivots_.first(matrix.size()));
    });
  });
}

void StripFeedback::multiply(std::span<double> matrices, std::span<const double> vector,
                             std::span<double> product) const {
  for_each_matrix(matrices, [&](const StripMatrix& matrix) {
    // The sites' fields are free, and outnumber a strip's unknowns.
    const std::span<double> own = fields_.first(round_up(matrix.size(), chunk_lanes<double>));
    const auto place = [&](std::size_t index) {
      return index / matrix.unknowns * tables_.unknowns + matrix.first_unknown +
             index % matrix.unknowns;
    };
    for (std::size_t index = 0; index < matrix.size(); ++index) own[index] = vector[place(index)];
    const std::size_t whole = matrix.size() / chunk_lanes<double> * chunk_lanes<double>;
    vectorised([&](auto) SHEETWAVE_INLINE {
      for (std::size_t row = 0; row < matrix.size(); ++row) {
        const double* entries = matrix.entries + row * matrix.size();
        product[place(row)] =
            std::inner_product(entries + whole, entries + matrix.size(), own.data() + whole,
                               dot<double>({entries, whole}, own));
      }
    });
  });
}

void StripFeedback::set_site_fields() const {
  const std::size_t size = tables_.ports * tables_.stages;
  set_to_zero(fields_);
  add_blocks<double>(fields_.data(), 1, impedances_.data(), currents_.data(),
                     {size, size, tables_.sites});
}

void StripFeedback::apply(std::span<const double> amounts, bool apart,
                          std::span<double> image) const {
  if (apart) {
    multiply(radiation_, amounts, tested_);
  } else {
    set_to_zero(tested_);
    for (const StripWaves* waves : {&body_, &edges_}) {
      waves->radiate(amounts);
      waves->add_tested(tested_);
    }
    for (double& value : tested_) value = -value;
  }
  set_to_zero(currents_);
  functions_.expand(amounts, currents_);
  set_site_fields();
  functions_.test(fields_, tested_);
  multiply(inverses_, tested_, image);
}

void StripFeedback::solve(double time) {
  set_to_zero(tested_);
  for (std::size_t stage = 0; stage < tables_.stages; ++stage) {
    drives_.add(value_stencil(material_.stage_time(time, stage)), 0,
                tested_.subspan(stage * tables_.unknowns, tables_.unknowns));
  }
  for (const StripWaves* waves : {&body_, &edges_}) {
    waves->recall();
    waves->add_tested(tested_);
  }
  set_to_zero(fields_);
  set_to_zero(past_);
  material_.add_currents(fields_, true, past_);
  std::copy(past_.begin(), past_.end(), currents_.begin());
  set_site_fields();
  functions_.test(fields_, tested_);
  multiply(inverses_, tested_, krylov_.residual());

  const auto iterate = [&] {
    mismatch_ = krylov_.solve(tables_.accuracy,
                              [&](auto trial, auto image) { apply(trial, apart_, image); });
  };
  std::copy(krylov_.residual().begin(), krylov_.residual().end(), wanted_.begin());
  iterate();
  if (!apart_ || tables_.strips.size() == 1) return;
  raise_to(peak_wanted_, largest_magnitude(wanted_));
  apply(krylov_.solution(), false, krylov_.residual());
  add_scaled(krylov_.residual(), -1, wanted_);
  apart_ = largest_magnitude(krylov_.residual()) <=
           (mismatch_ + 3 * tables_.accuracy) * 3 * peak_wanted_;
  if (apart_) return;
  std::copy(wanted_.begin(), wanted_.end(), krylov_.residual().begin());
  iterate();
}

void StripFeedback::step(double time) {
  const std::size_t stages = tables_.stages;
  const std::size_t unknowns = tables_.unknowns;
  material_.modulate(time);
  if (set_impedances()) factorise();
  solve(time);

  const std::span<const double> amounts = krylov_.solution();
  for (StripWaves* waves : {&body_, &edges_}) waves->commit(amounts);
  std::transform(past_.begin(), past_.end(), currents_.begin(), [](double past) { return -past; });
  functions_.expand(amounts, currents_);
  set_site_fields();
  if (tables_.energy) {
    supplied_[0] = supplied_[stages];
    set_to_zero(supplied_.subspan(1));
    material_.add_supplied_power(fields_, time, supplied_.subspan(1));
  }
  material_.commit(fields_);
  set_to_zero(tested_);
  functions_.test(fields_, tested_);
  growth_ = largest_magnitude(tested_) / peak_drive_;

  std::copy_n(&rows_[stages * row_.size()], row_.size(), rows_.begin());
  const std::span<double> rows = rows_.subspan(row_.size());
  set_to_zero(rows);
  Samplings{tables_.shown, stages, row_.size()}.expand(amounts, rows);
  echoes_.follow(amounts);
  const std::size_t width = tables_.echoes.harmonics.width();
  for (std::size_t stage = 0; stage < stages; ++stage) {
    double* row = &rows[stage * row_.size()];
    for (std::size_t signal = 0; signal < tables_.echoes.fields; ++signal)
      std::copy_n(&echoes_.fields()[(signal * stages + stage) * width], width,
                  row + signal * width);
    std::copy_n(&amounts[stage * unknowns], unknowns, row + tables_.first_current);
    if (tables_.energy)
      std::copy_n(&tested_[stage * unknowns], unknowns, row + tables_.first_field);
  }
}

void StripFeedback::advance(std::int64_t tick, StepReport& report) {
  const std::size_t stages = tables_.stages;
  while (drives_.pushed() <= tick + drive_lead(stages)) {
    const std::span<double> drives = drives_.push();
    excitation_.evaluate(drives_.pushed() - 1, drives);
    raise_to(peak_drive_, largest_magnitude(drives));
  }
  set_to_zero(row_);
  if (tick == 0) return;
  const auto phase = static_cast<std::size_t>((tick - 1) % static_cast<std::int64_t>(stages));
  if (phase == 0) step(static_cast<double>(tick - 1));

  for (std::size_t node = 0; node <= stages; ++node) {
    const double weight = to_ticks_[phase * (stages + 1) + node];
    add_scaled(row_, weight, rows_.subspan(node * row_.size()));
    if (!tables_.energy) continue;
    report.power.supplied += weight * supplied_[node];
    report.power.absorbed += weight * supplied_[node];
  }
  if (tables_.energy) {
    drives_.add(value_stencil(static_cast<double>(tick)), tables_.unknowns,
                row_.subspan(tables_.first_drive, tables_.unknowns));
  }
  raise_to(report.growth, growth_);
  raise_to(report.boundary_error, mismatch_);
}

}  // namespace sheetwave::detail
