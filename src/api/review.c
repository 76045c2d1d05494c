/* Whether a saved report still answers a line of a batch. */
#include "api/handles.h"
#include "support/inputs.h"

#include <stdlib.h>
#include <string.h>

/* The task's record of its inputs is the memory. */
struct qltl_files {
    Task *task;
};

qltl_files *qltl_files_new(void) {
    qltl_files *files = calloc(1, sizeof *files);
    if (files && (files->task = task_new()))
        return files;
    free(files);
    return NULL;
}

void qltl_files_free(qltl_files *files) {
    if (files)
        task_free(files->task);
    free(files);
}

typedef struct {
    const Query *query;
    Task *task;
    const char *json;
    size_t length;
    bool compares_files;
    Arena *scratch;
    qltl_standing standing;
    qltl_status status;
} Review;

static qltl_standing standing_of_files(const Review *review, json_t *saved) {
    const Names *named = &task_inputs(arena_task(review->query->arena))->paths;
    if (!saved)
        return names_count(named) ? QLTL_UNRECORDED : QLTL_CURRENT;
    /* A relative path may now lead to another file. */
    for (uint32_t i = 0; i < names_count(named); i++)
        if (!json_object_get(saved, inputs_key(review->scratch, names_at(named, i))))
            return QLTL_OUTDATED;
    const char *key;
    json_t *digest;
    json_object_foreach (saved, key, digest) {
        if (!json_is_string(digest) ||
            !inputs_is_unchanged(review->task, inputs_path(review->scratch, key),
                                 json_string_value(digest)))
            return QLTL_OUTDATED;
    }
    return QLTL_CURRENT;
}

static void review_report(void *argument) {
    Review *review = argument;
    review->scratch = arena_new(task_arena(review->task));
    json_t *report = json_loadb(review->json, review->length, JSON_ALLOW_NUL, NULL);
    if (!report)
        return;
    const json_t *stats = json_object_get(jsonbuild_own(review->scratch, report), "stats");
    const char *verdict = json_string_value(json_object_get(report, "verdict"));
    const char *fingerprint = json_string_value(json_object_get(stats, "fingerprint"));
    if (!verdict || !fingerprint || strcmp(fingerprint, review->query->fingerprint) != 0)
        return;
    review->status = strcmp(verdict, verdict_name(VERDICT_ERROR)) == 0     ? QLTL_ERROR
                     : strcmp(verdict, verdict_name(VERDICT_UNKNOWN)) == 0 ? QLTL_UNKNOWN
                                                                           : QLTL_YES;
    review->standing = QLTL_OUTDATED; /* should memory run out */
    if (review->compares_files)
        review->standing = standing_of_files(review, json_object_get(stats, "files"));
}

static qltl_standing review_with(qltl_query *query, qltl_files *files, Review review,
                                 qltl_status *status) {
    review.query = handles_read_query(query);
    if (!review.query || !review.query->fingerprint)
        return QLTL_UNRELATED;
    review.task = files ? files->task : task_new();
    if (review.task)
        handles_parse(review.task, review.json, review.length, review_report, &review);
    arena_free(review.scratch);
    if (!files)
        task_free(review.task);
    if (review.standing != QLTL_UNRELATED)
        *status = review.status;
    return review.standing;
}

qltl_standing qltl_query_review(qltl_query *query, qltl_files *files, const char *json,
                                size_t length, qltl_status *status) {
    return review_with(query, files,
                       (Review){.json = json, .length = length, .compares_files = true}, status);
}

bool qltl_query_recall(qltl_query *query, const char *json, size_t length, qltl_status *status) {
    return review_with(query, NULL, (Review){.json = json, .length = length}, status) !=
           QLTL_UNRELATED;
}
