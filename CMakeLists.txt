cmake_minimum_required(VERSION 3.25)
project(sheetwave VERSION 0.1.0 LANGUAGES C CXX)

add_subdirectory(lib/core)
add_subdirectory(lib/study)
add_subdirectory(lib/scene)
