# Run as a script: writes OUTPUT, a C file that defines SYMBOL as the NUL-terminated bytes of INPUT.
# The bytes are character constants because C17 only promises string literals of 4,095 bytes.
file(READ "${INPUT}" hex HEX)
string(REGEX REPLACE "(................................)" "\\1\n" hex "${hex}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "'\\\\x\\1'," bytes "${hex}")
file(WRITE "${OUTPUT}" "extern const char ${SYMBOL}[];\nconst char ${SYMBOL}[] = {\n${bytes}0};\n")
