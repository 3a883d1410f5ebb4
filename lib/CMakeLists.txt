add_library(fixbound STATIC)
fixbound_configure(fixbound)
# Each module uses only those before it.
fixbound_add_folders(fixbound run arith formula io scheme transport bounds witness prove optimize
  certificate)
target_include_directories(fixbound PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fixbound
  PUBLIC fixbound::mpfi fixbound::mpfr fixbound::gmp
  PRIVATE fixbound::flint fixbound::nlopt Eigen3::Eigen nlohmann_json::nlohmann_json TBB::tbb)
