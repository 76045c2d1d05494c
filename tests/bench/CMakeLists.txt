add_python_test(benchmark test_run)
