add_python_test(formats test_reports)
