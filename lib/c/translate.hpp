// Between the C structs and the core's. Values are judged by the core's check(), not here.
#pragma once

#include <algorithm>
#include <cstdint>

#include "sheetwave/sheetwave.h"
#include "sheetwave/sheetwave.hpp"

namespace sheetwave::c {

/// Keeps a number that is out of range invalid, rather than wrapping it onto a valid choice.
template <class Enum>
Enum choice(int number) {
  return static_cast<Enum>(std::min<unsigned>(static_cast<unsigned>(number), UINT8_MAX));
}

/// Refuses what the core's types could not hold: an unknown model, or a count without its array.
Status representable(const sheetwave_problem& problem);

Term translate(const sheetwave_term& term);
Source translate(const sheetwave_source& source);
Probe translate(const sheetwave_probe& probe);
Problem translate(const sheetwave_problem& problem, std::span<const Term> terms,
                  std::span<const Source> sources, std::span<const Probe> probes);
Settings translate(const sheetwave_settings& settings);

sheetwave_plan translate(const Plan& plan);
sheetwave_status translate(const Status& status);

}  // namespace sheetwave::c
