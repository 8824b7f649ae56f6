if(NOT TARGET Eigen3::Eigen)
  find_package(Eigen3 3.4 REQUIRED NO_MODULE NO_CMAKE_FIND_ROOT_PATH)
endif()
file(GLOB core_sources CONFIGURE_DEPENDS */*.cpp)

sheetwave_add_embeddable(core ${core_sources})
set_target_properties(sheetwave_core PROPERTIES OUTPUT_NAME sheetwave)
target_compile_features(sheetwave_core PUBLIC cxx_std_20)
target_include_directories(sheetwave_core PRIVATE .)
# Otherwise GCC reloads each complex number as a vector, and stalls until its halves are stored.
target_compile_options(sheetwave_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
# It would also copy each batch by a string instruction, which is slower than the library's vectors.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(sheetwave_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-mstringop-strategy=libcall>)
endif()
# GCC remarks on every batch that is passed by value, about an ABI of 2011.
target_compile_options(sheetwave_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)
# No public header names Eigen, so the installed library does not need it.
target_link_libraries(sheetwave_core PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
# Under its own namespace, our Eigen cannot be merged with the application's by the linker.
target_compile_definitions(sheetwave_core PRIVATE EIGEN_NO_MALLOC Eigen=sheetwave_eigen)
