find_path(FIXBOUND_LEMON_INCLUDE lemon/network_simplex.h REQUIRED)

# LEMON 1.3 calls allocator members that C++20 removed.
add_library(lemon-peer STATIC lemon_peer.cpp)
fixbound_configure(lemon-peer)
set_target_properties(lemon-peer PROPERTIES CXX_STANDARD 17)
target_include_directories(lemon-peer SYSTEM PRIVATE "${FIXBOUND_LEMON_INCLUDE}")
target_link_libraries(lemon-peer PUBLIC fixbound::gmpxx fixbound::gmp)

add_executable(fixbound-bench bench.cpp)
fixbound_configure(fixbound-bench)
target_link_libraries(fixbound-bench PRIVATE fixbound-internals lemon-peer fmt::fmt)
set_target_properties(fixbound-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

add_executable(lemon-transport lemon_transport.cpp)
fixbound_configure(lemon-transport)
set_target_properties(lemon-transport PROPERTIES
  CXX_STANDARD 17 RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
target_include_directories(lemon-transport SYSTEM PRIVATE "${FIXBOUND_LEMON_INCLUDE}")
