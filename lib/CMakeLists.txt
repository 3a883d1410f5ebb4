add_library(fixbound STATIC)
add_library(fixbound::fixbound ALIAS fixbound)
fixbound_configure(fixbound)
# Each module uses only those before it.
fixbound_add_folders(fixbound run arith formula algebra io typeset model method transport hilbert bounds witness recurrence prove
  optimize certificate input api library)
# `check` is the checker's own code, so that the archive is all that a user links. It stays out of
# the unity build so that a program which never calls it needs no gmpxx; toml++ stays out because it
# is slow to compile.
target_sources(fixbound PRIVATE "$<TARGET_OBJECTS:fixbound-check-core>")
set_source_files_properties(library/check.cpp PROPERTIES
  INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/verify")
set_source_files_properties(library/check.cpp input/toml_document.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON)
# Eigen's kernels are slow to compile, and to run unless they are optimised, even in a debug build.
set_source_files_properties(hilbert/interior_point.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)
target_sources(fixbound PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/fixbound/fixbound.hpp)
target_compile_features(fixbound PUBLIC cxx_std_20)
target_include_directories(fixbound PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
# Eigen, nlohmann-json, toml++ and utfcpp serve as headers only, so the installed library does not
# need them.
target_link_libraries(fixbound PRIVATE
  fixbound::mpfi fixbound::mpfr fixbound::gmpxx fixbound::gmp fixbound::flint fixbound::nlopt TBB::tbb
  "$<BUILD_INTERFACE:Eigen3::Eigen>" "$<BUILD_INTERFACE:nlohmann_json::nlohmann_json>"
  "$<BUILD_INTERFACE:fixbound::toml>" "$<BUILD_INTERFACE:fixbound::utfcpp>")

# The library with the headers of its modules, for our own programs and tests.
add_library(fixbound-internals INTERFACE)
target_include_directories(fixbound-internals INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fixbound-internals INTERFACE fixbound fixbound::mpfi fixbound::mpfr fixbound::gmp)
