// The whole of the core: describe a Problem, plan() it, and march it with a Solver.
#pragma once

#include "sheetwave/constants.hpp"
#include "sheetwave/field_map.hpp"
#include "sheetwave/layer.hpp"
#include "sheetwave/plan.hpp"
#include "sheetwave/problem.hpp"
#include "sheetwave/sheet.hpp"
#include "sheetwave/solver.hpp"
#include "sheetwave/source.hpp"
#include "sheetwave/status.hpp"
#include "sheetwave/version.h"
