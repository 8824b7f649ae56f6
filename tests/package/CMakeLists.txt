find_package(Eigen3 3.4 REQUIRED NO_MODULE)
add_executable(own_eigen own_eigen.cpp)
target_link_libraries(own_eigen PRIVATE sheetwave::core Eigen3::Eigen)
add_test(NAME own_eigen COMMAND own_eigen)
