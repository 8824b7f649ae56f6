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

inline constexpr std::size_t copy_alignment = alignof(double);

/// Builds the arrays that the problem points at from `cursor` on, and moves it past them.
Problem translate(const sheetwave_problem& problem, std::byte*& cursor);
Settings translate(const sheetwave_settings& settings);

sheetwave_plan translate(const Plan& plan);
sheetwave_status translate(const Status& status);

}  // namespace sheetwave::c
