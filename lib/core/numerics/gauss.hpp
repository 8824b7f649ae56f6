// Gauss–Legendre rules on the interval from 0 to 1.
#pragma once

#include <array>

namespace sheetwave::detail {

struct GaussNode {
  double position = 0;
  double weight = 0;
};

inline constexpr std::array<GaussNode, 3> gauss3{
    {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};

inline constexpr std::array<GaussNode, 4> gauss4{{{0.0694318442029737, 0.1739274225687269},
                                                  {0.3300094782075719, 0.3260725774312731},
                                                  {0.6699905217924281, 0.3260725774312731},
                                                  {0.9305681557970263, 0.1739274225687269}}};

}  // namespace sheetwave::detail
