add_python_test(groove test_groove)
