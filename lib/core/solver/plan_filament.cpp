#include "solver/entry.hpp"

namespace sheetwave {

template Plan plan<float, Scheme::filament>(const Problem&, const Settings&) noexcept;
template Plan plan<double, Scheme::filament>(const Problem&, const Settings&) noexcept;

}  // namespace sheetwave
