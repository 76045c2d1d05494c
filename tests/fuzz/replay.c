/* Runs a fuzz target on the files that are named, without libFuzzer. */
#include "fuzz.h"

#include <stdio.h>

int main(int count, char **paths) {
    static uint8_t bytes[1 << 16];
    fuzz_require(count > 1, "there are inputs to replay");
    for (int i = 1; i < count; i++) {
        fprintf(stderr, "%s\n", paths[i]);
        FILE *file = fopen(paths[i], "rb");
        if (!file)
            return 1;
        size_t length = fread(bytes, 1, sizeof bytes, file);
        fuzz_require(feof(file), "the whole input is read");
        fclose(file);
        LLVMFuzzerTestOneInput(bytes, length);
    }
    return 0;
}
