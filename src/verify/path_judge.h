/* Tells the evaluator the truth of `E[f]` and `A[f]` on a witness, which shows one trace only. */
#ifndef QLTL_VERIFY_PATH_JUDGE_H
#define QLTL_VERIFY_PATH_JUDGE_H

#include "eval/eval.h"
#include "verify/product/walk.h"

/* `worlds` has the stored world of each position of the replay. */
const PathJudge *path_judge_new(Walk *walk, const Problem *problem, const Replay *replay,
                                const uint32_t *worlds);

#endif
