add_python_test(python_package test_package)
if(NOT QLTL_SANITIZE)
  add_python_test(python_install test_install)
endif()
