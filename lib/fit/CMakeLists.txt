find_package(Eigen3 3.4 REQUIRED NO_MODULE NO_CMAKE_FIND_ROOT_PATH)
sheetwave_use_yaml()

add_library(sheetwave_fit STATIC
  algebra.cpp
  fit.cpp
  measurement.cpp
  rational/passivity.cpp
  rational/problem.cpp
  rational/quadratic_program.cpp
  rational/residues.cpp
  rational/search.cpp
  rational/vector_fit.cpp
  read/film.cpp
  read/index_database.cpp
  read/table.cpp
  read/touchstone.cpp
  read/traces.cpp
  read/unit_cell.cpp
  read/yaml_items.cpp
  settings.cpp
  terms.cpp
  verdict.cpp
)
add_library(sheetwave::fit ALIAS sheetwave_fit)
# Numbers, units and tables are read by the scene's own means.
target_include_directories(sheetwave_fit PUBLIC include PRIVATE . ../scene)
target_link_libraries(sheetwave_fit PUBLIC sheetwave::output PRIVATE Eigen3::Eigen sheetwave_yaml)
target_compile_options(sheetwave_fit PRIVATE $<$<CONFIG:Release>:-O2>)
# Eigen's own loops take minutes to compile under the sanitizers. Its assertions stay on, and
# it must allocate as it does in the other files, where it sees GCC's AddressSanitizer.
set_source_files_properties(algebra.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS $<$<CONFIG:Sanitize>:-fno-sanitize=all>
  COMPILE_DEFINITIONS
    $<$<AND:$<CONFIG:Sanitize>,$<CXX_COMPILER_ID:GNU>>:EIGEN_MALLOC_ALREADY_ALIGNED=0>)
target_compile_options(sheetwave_fit PRIVATE $<$<CONFIG:Sanitize>:-Og -g0>)
