# The page and the TikZ tests exit with 77 where Chromium or pdflatex is missing.
foreach(topic IN ITEMS text pictures rules page tikz)
  add_python_test(report_${topic} test_${topic})
endforeach()
set_tests_properties(report_page report_tikz PROPERTIES SKIP_RETURN_CODE 77)
