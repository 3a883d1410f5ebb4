find_package(GTest REQUIRED)
include(GoogleTest)

# One program a folder. Tests are compiled without optimisation, which is most of their build time.
function(fixbound_add_tests folder)
  set(target ${folder}-tests)
  add_executable(${target})
  fixbound_configure(${target})
  fixbound_add_folders(${target} ${folder})
  target_compile_options(${target} PRIVATE -O0)
  target_include_directories(${target} PRIVATE . "${PROJECT_SOURCE_DIR}/verify")
  target_compile_definitions(${target} PRIVATE FIXBOUND_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
endfunction()

fixbound_add_tests(lib fixbound-internals fixbound-check-core)
fixbound_add_tests(claims fixbound-internals)
fixbound_add_tests(routes fixbound-internals)
fixbound_add_tests(hilbert fixbound-internals)
fixbound_add_tests(recurrence fixbound-internals fixbound-check-core)
fixbound_add_tests(threads fixbound-verify)
fixbound_add_tests(api fixbound::fixbound fixbound-check-core)
fixbound_add_tests(verify fixbound-verify)
fixbound_add_tests(checker fixbound-check-core)

# These run the programs as a user would, a test a file.
file(GLOB scripts CONFIGURE_DEPENDS end_to_end/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME end_to_end.${name} COMMAND python3 -B -m unittest ${name}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/end_to_end")
  set_tests_properties(end_to_end.${name} PROPERTIES ENVIRONMENT
    "FIXBOUND_BUILD=${PROJECT_BINARY_DIR};FIXBOUND_SANITIZE=${FIXBOUND_SANITIZE}")
endforeach()

# test_package.py builds the example as a user would. This target is for clang-tidy.
add_executable(library-example EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/examples/library/rates.cpp")
fixbound_configure(library-example)
target_link_libraries(library-example PRIVATE fixbound::fixbound)

# test_fronts.py runs the examples of docs/library.md, which are those of the tour.
add_executable(library-tour "${PROJECT_SOURCE_DIR}/examples/library/tour.cpp")
fixbound_configure(library-tour)
target_link_libraries(library-tour PRIVATE fixbound::fixbound)
set_target_properties(library-tour PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

add_subdirectory(fuzz)
if(FIXBOUND_BENCH)
  add_subdirectory(bench)
endif()
