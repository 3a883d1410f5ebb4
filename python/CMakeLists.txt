# The compiled module of the Python package. pip builds it, with the settings of pyproject.toml.
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(fixbound-python NB_STATIC NB_SUPPRESS_WARNINGS PROTECT_STACK NOMINSIZE
  NB_DOMAIN fixbound)
fixbound_configure(fixbound-python)
fixbound_add_folders(fixbound-python core)
set_target_properties(fixbound-python PROPERTIES OUTPUT_NAME _core)
# pip gives nanobind's headers a new path each time, which should cost a compiler cache one file.
set_source_files_properties(core/module.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(fixbound-python PRIVATE .)
target_compile_definitions(fixbound-python PRIVATE FIXBOUND_VERSION="${PROJECT_VERSION}")
target_link_libraries(fixbound-python PRIVATE fixbound-verify fixbound::gmpxx fixbound::flint)
# Another module may hold another version of Eigen or fmt, and must not be given ours.
target_link_options(fixbound-python PRIVATE LINKER:--exclude-libs,ALL)

if(SKBUILD)
  install(TARGETS fixbound-python LIBRARY DESTINATION fixbound)
  install(TARGETS fixbound-cli fixbound-check RUNTIME DESTINATION "${SKBUILD_SCRIPTS_DIR}")
endif()
