/* A second search within the same bounds, for a remark on the answer of the first. */
#ifndef QLTL_SEARCH_SUBSEARCH_H
#define QLTL_SEARCH_SUBSEARCH_H

#include "search/state.h"

/* Running a subsearch also frees it, and stops the task if a limit was hit. */
Search subsearch_new(const Search *search, const Problem *problem, Goal goal, uint64_t deadline);
Verdict subsearch_run(Search *subsearch);
void search_note_if_assumptions_clash(Search *search);

#endif
