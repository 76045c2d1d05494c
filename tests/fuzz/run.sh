#!/usr/bin/env bash
# Fuzzes one reader under ASan and UBSan: run.sh NAME [SECONDS], for a fuzz_NAME.c of this folder.
# Needs clang with libFuzzer. An input that finds a fault is left in the build folder; once the
# fault is mended, copy it to corpus/NAME, where the ordinary tests replay it.
set -euo pipefail
name=${1:?which reader?}
here=$(dirname "$(readlink -f "$0")")
build=${QLTL_BUILD_DIR:-$here/../../build-fuzz}

cmake -S "$here/../.." -B "$build" -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS=-O1 -DQLTL_SANITIZE=ON -DQLTL_FUZZ=ON
cmake --build "$build" --target "fuzz_$name"
mkdir -p "$build/found/$name"

# The targets run on the main thread, so it needs the stack that a task's own thread has.
ulimit -s 262144
exec "$build/tests/fuzz/fuzz_$name" -max_total_time="${2:-600}" -max_len=4096 -timeout=60 \
    -dict="$here/words.dict" -artifact_prefix="$build/$name-" -print_final_stats=1 \
    "$build/found/$name" "$here/corpus/$name"
