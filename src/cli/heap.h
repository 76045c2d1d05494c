/* The allocator's settings. They belong to the process, so the library leaves them alone. */
#ifndef QLTL_CLI_HEAP_H
#define QLTL_CLI_HEAP_H

/* Call it before anything else. */
void heap_prepare(void);

/* Gives free memory back. What stays resident would not count against the next query's limit. */
void heap_release(void);

#endif
