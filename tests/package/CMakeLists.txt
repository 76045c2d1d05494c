# Built here as well, so that the warnings and clang-tidy cover it.
foreach(example IN ITEMS refute walk)
  add_executable(example_${example} ${PROJECT_SOURCE_DIR}/examples/c/${example}.c)
  target_link_libraries(example_${example} PRIVATE qltl::qltl)
endforeach()
add_test(NAME example_walk COMMAND example_walk "B(x) & O [] !B(x)")
set_tests_properties(example_walk PROPERTIES PASS_REGULAR_EXPRESSION
  "^satisfiable\n  variable x: n[0-9].*fact B: n[0-9].*counterpart N: n[0-9] n[0-9]")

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
