#include "solver/entry.hpp"

namespace sheetwave {

template Plan plan<float, Scheme::smooth, Scope::static_sample>(const Problem&,
                                                                const Settings&) noexcept;
template Plan plan<double, Scheme::smooth, Scope::static_sample>(const Problem&,
                                                                 const Settings&) noexcept;
template Plan plan<float, Scheme::smooth, Scope::plane_wave>(const Problem&,
                                                             const Settings&) noexcept;
template Plan plan<double, Scheme::smooth, Scope::plane_wave>(const Problem&,
                                                              const Settings&) noexcept;

}  // namespace sheetwave
