find_package(Eigen3 3.4 REQUIRED NO_MODULE NO_CMAKE_FIND_ROOT_PATH)
include(sources.cmake)

add_library(sheetwave_core STATIC ${core_sources})
add_library(sheetwave::core ALIAS sheetwave_core)
set_target_properties(sheetwave_core PROPERTIES OUTPUT_NAME sheetwave)
target_compile_features(sheetwave_core PUBLIC cxx_std_20)
target_include_directories(sheetwave_core PUBLIC include PRIVATE .)
target_link_libraries(sheetwave_core PRIVATE Eigen3::Eigen)
# Under its own namespace, our Eigen cannot be merged with the application's by the linker.
target_compile_definitions(sheetwave_core PRIVATE EIGEN_NO_MALLOC Eigen=sheetwave_eigen)
target_compile_options(sheetwave_core PRIVATE -fno-exceptions -fno-rtti -fno-math-errno)
