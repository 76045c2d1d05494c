/* The JSON form of a certificate; docs/proofs.md describes it. Reading judges nothing: what is well
 * formed goes to the checker. */
#ifndef QLTL_PROOF_CERTIFICATE_JSON_H
#define QLTL_PROOF_CERTIFICATE_JSON_H

#include "proof/certificate.h"
#include "support/json.h"

#define CERTIFICATE_FORMAT "qltl-certificate/1"

/* Sets "nodes", "refutations" and, for a proof about rules, "invariants". */
void certificate_fill_json(Arena *arena, json_t *object, const Certificate *certificate);

/* Reads those keys of the file's root. Fails with the place of whatever is malformed. */
Certificate certificate_read(Arena *arena, JsonFile *file);

#endif
