/* A proof in a report, and as a certificate of its own. */
#ifndef QLTL_REPORT_JSON_PROOF_H
#define QLTL_REPORT_JSON_PROOF_H

#include "report/answer.h"

void proof_fill_json(Arena *arena, json_t *object, const Proof *proof);

bool answer_has_certificate(const Answer *answer);

/* Fails unless the answer has one. The arena owns the value. */
json_t *certificate_to_json(Arena *arena, const Answer *answer);

#endif
