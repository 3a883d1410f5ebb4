cmake_minimum_required(VERSION 3.25)
project(fixbound
  VERSION 0.1.0
  DESCRIPTION "Exact worst-case bounds for fixed-point iterations in normed spaces"
  LANGUAGES CXX)

option(FIXBOUND_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FIXBOUND_BENCH "Build the benchmark, which needs LEMON" OFF)
option(FIXBOUND_WERROR "Treat warnings as errors" OFF)
option(FIXBOUND_UNITY "Compile each module as one file: a faster first build" ON)
set(FIXBOUND_SANITIZE "" CACHE STRING "What to pass to -fsanitize=, if anything")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(lib)
add_subdirectory(verify)
if(FIXBOUND_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
