// An application that links the core keeps its own Eigen, heap, exceptions and RTTI.
#undef NDEBUG  // EIGEN_NO_MALLOC acts through assertions
#include "sheetwave/sheetwave.hpp"

#if defined(EIGEN_WORLD_VERSION) || defined(EIGEN_NO_MALLOC) || defined(Eigen)
#error "The core's Eigen has leaked into the application."
#endif
#if !defined(__cpp_exceptions) || !defined(__cpp_rtti)
#error "The core's compiler options have leaked into the application."
#endif

#include <Eigen/Core>

int main() {
  const sheetwave::Term film{.model = sheetwave::Resistive{}};
  const double admittance = sheetwave::admittance({&film, 1}, {0, 1e12})[0][0].real();
  const Eigen::VectorXd on_the_heap = Eigen::VectorXd::Constant(1000, admittance);
  return std::abs(on_the_heap.sum() - 2000) < 1e-9 ? 0 : 1;
}
