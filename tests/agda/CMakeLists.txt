add_python_test(agda_saving test_saving)
# It exits with 77 where Agda is missing. Under the sanitizers it would only repeat itself, as the
# test above writes the same modules.
if(NOT QLTL_SANITIZE)
  add_python_test(agda_checking test_checking)
  set_tests_properties(agda_checking PROPERTIES SKIP_RETURN_CODE 77)
endif()
