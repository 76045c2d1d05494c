# Built here as well, so that the warnings and clang-tidy cover it.
add_executable(example_refute ${PROJECT_SOURCE_DIR}/examples/c/refute.c)
target_link_libraries(example_refute PRIVATE qltl::qltl)

# A sanitized library cannot be linked by an ordinary program, and the other tests build afresh.
if(QLTL_SANITIZE)
  return()
endif()
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(QLTL_INSTALL AND DPKG_SHLIBDEPS)
  add_python_test(package_deb test_package.Deb)
endif()
add_python_test(package_fetch test_package.Fetch)
add_python_test(scripts test_scripts)
set_tests_properties(package_fetch PROPERTIES COST 100)
