#include "solver/entry.hpp"

namespace sheetwave {

template Plan plan<float, Scheme::smooth>(const Problem&, const Settings&) noexcept;
template Plan plan<double, Scheme::smooth>(const Problem&, const Settings&) noexcept;

}  // namespace sheetwave
