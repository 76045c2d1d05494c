foreach(topic IN ITEMS commands errors files claims batch help)
  add_python_test(cli_${topic} test_${topic})
endforeach()
