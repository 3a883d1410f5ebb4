# All of the program but its command line, so that tests can link it.
add_library(fixbound-verify STATIC)
fixbound_configure(fixbound-verify)
fixbound_add_folders(fixbound-verify suite present paper)
include("${PROJECT_SOURCE_DIR}/cmake/BestRows.cmake")
fixbound_embed_best_rows(fixbound-verify)
target_include_directories(fixbound-verify PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fixbound-verify PUBLIC fixbound fmt::fmt PRIVATE Boost::headers tomlplusplus::tomlplusplus)

add_executable(fixbound-cli)
fixbound_configure(fixbound-cli)
fixbound_add_folders(fixbound-cli cli)
set_target_properties(fixbound-cli PROPERTIES OUTPUT_NAME fixbound)
target_compile_definitions(fixbound-cli PRIVATE FIXBOUND_VERSION="${PROJECT_VERSION}")
target_link_libraries(fixbound-cli PRIVATE fixbound-verify CLI11::CLI11)
install(TARGETS fixbound-cli)

add_subdirectory(checker)
