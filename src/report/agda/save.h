/* --agda DIR/Name.agda: the module, and the library in DIR/QLTL/. Missing folders are made. */
#ifndef QLTL_REPORT_AGDA_SAVE_H
#define QLTL_REPORT_AGDA_SAVE_H

#include "report/answer.h"

/* Fails, before the work starts, if Agda would not take the name or a file cannot be written. */
void agda_check_file(Arena *arena, const Item *file);

/* False if there is no witness. What the theorem leaves out joins the notes of the report. */
bool agda_save(Arena *arena, Answer *answer, const Item *file);

#endif
