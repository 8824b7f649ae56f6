// A term as the sum of parts that a march can step.
#pragma once

#include <algorithm>
#include <utility>

#include "base/channels.hpp"
#include "base/elementary.hpp"
#include "model/interband.hpp"
#include "model/response.hpp"
#include "sheetwave/plan.hpp"

namespace sheetwave::detail {

/// Calls `visit` with responses of two states each, whose sum is the term's. Rates are per tick.
template <class Visitor>
void for_each_part(const Term& term, const Plan& plan, Visitor visit) {
  const double tick = plan.time_step;
  Response part = response_of(term, tick);
  if (part.form == Response::Form::pole_pair && part.nonlocal_speed != 0) {
    // Along y, graphene's carriers have a resonance at each wavenumber.
    static constexpr Profile at_rest;
    Response along_y{.form = Response::Form::resonance,
                     .damping = -part.pole.real(),
                     .resonance = &at_rest,
                     .nonlocal_speed = part.nonlocal_speed};
    along_y.gain(jy, jy) = 2.0 * std::exchange(part.gain(jy, jy), 0);
    visit(along_y);
  }
  visit(part);
  if (part.interband == nullptr) return;
  const InterbandPoles poles(*part.interband, 1 / tick,
                             std::min(10 * plan.internals.accuracy, 1e-3));
  const auto visit_isotropic = [&](Response::Form form, Complex gain, Complex pole) {
    part = {.form = form, .pole = pole};
    part.gain(jy, jy) = part.gain(jz, jz) = gain;
    visit(part);
  };
  visit_isotropic(Response::Form::conductance, poles.conductance(), 0);
  for (int index = 0; index < poles.size(); ++index) {
    const auto [pole, residue] = poles[index];
    visit_isotropic(Response::Form::pole_pair, residue * tick, pole * tick);
  }
}

}  // namespace sheetwave::detail
