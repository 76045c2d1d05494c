#include "resume.h"

#include "console.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char spool_name[] = "a temporary file";

/* In the temporary file, the bytes of its line follow. */
typedef struct {
    off_t start, end; /* of the saved report */
    size_t length, number;
} Outdated;

typedef struct {
    Resume *resume;
    qltl_query *batch;
    Input *input;
    Output *output;
    Tally *tally;
    qltl_files *files;
    size_t outdated_count, unrecorded_count;
} Review;

static bool refuse(const Review *review, const char *cause) {
    console_fail("cannot resume: line %zu of %s %s %s; the queries, their options and --shard must "
                 "be as before, or else leave out --resume to start again",
                 review->tally->total + review->outdated_count + 1, review->output->name, cause,
                 review->input->name);
    return false;
}

static bool keep_for_asking(Review *review, const qltl_line *line, size_t saved_length) {
    Resume *resume = review->resume;
    off_t start = review->output->length;
    Outdated entry = {start, start + (off_t)saved_length, line->length, line->number};
    if ((!resume->outdated && !(resume->outdated = tmpfile())) ||
        !console_write(fileno(resume->outdated), (const char *)&entry, sizeof entry) ||
        !console_write(fileno(resume->outdated), line->bytes, line->length))
        return stream_failed_to("write", spool_name);
    resume->end += (off_t)(sizeof entry + line->length);
    review->outdated_count++;
    return true;
}

static bool review_report(Review *review, const char *saved, size_t length) {
    qltl_line line;
    qltl_lines_state state = input_await(review->input, &line);
    if (state == QLTL_LINES_ENDED)
        return refuse(review, "has no query left in");
    if (state != QLTL_LINE)
        return false;
    qltl_query *query = qltl_query_from_line(review->batch, &line);
    qltl_status status;
    qltl_standing standing = qltl_query_review(query, review->files, saved, length, &status);
    qltl_query_free(query);
    if (standing == QLTL_UNRELATED)
        return refuse(review, "does not answer its query in");
    if (standing == QLTL_OUTDATED)
        return keep_for_asking(review, &line, length);
    review->unrecorded_count += standing == QLTL_UNRECORDED;
    tally_add(review->tally, status);
    return true;
}

static bool is_other_json(const char *line, size_t length) {
    return line[length - 1] == '}' && !strstr(line, REPORT_MARK);
}

/* A last line without its end was torn by a kill, and is done again. */
static bool review_reports(Review *review) {
    Output *output = review->output;
    char *saved = NULL;
    size_t capacity = 0;
    bool is_sound = true;
    output->length = 0;
    rewind(output->file);
    for (ssize_t length; is_sound && (length = getline(&saved, &capacity, output->file)) > 0;) {
        bool may_be_ours =
            output->length || !*saved || (*saved == '{' && !is_other_json(saved, (size_t)length));
        if (saved[length - 1] != '\n' && may_be_ours)
            break;
        is_sound = review_report(review, saved, (size_t)length);
        output->length += length;
    }
    free(saved);
    return is_sound && (feof(output->file) || stream_failed_to("read", output->name));
}

static void tell(const Review *review) {
    size_t outdated = review->outdated_count;
    if (outdated)
        console_say("note", "asking %zu %s again, whose files have changed or were not read",
                    outdated, outdated == 1 ? "line" : "lines");
    if (review->unrecorded_count)
        console_say("warning",
                    "an older qltl wrote %zu of the reports in %s without recording their files; "
                    "they are kept, so leave out --resume if a model has changed since",
                    review->unrecorded_count, review->output->name);
}

bool resume_open(Resume *resume, qltl_query *batch, Input *input, Output *output, Tally *tally) {
    if (!output->is_regular || !output->is_named)
        return true;
    bool resumes = qltl_query_get(batch, "resume");
    if (!draft_open(&resume->draft, output, resumes))
        return false;
    Review review = {resume, batch, input, output, tally, qltl_files_new(), 0, 0};
    bool is_sound = !resumes || review_reports(&review);
    qltl_files_free(review.files);
    if (is_sound)
        tell(&review);
    return is_sound && output_truncate(output);
}

void resume_close(Resume *resume) {
    draft_close(&resume->draft);
    if (resume->outdated)
        fclose(resume->outdated);
    free(resume->line);
}

static bool read_at(const Resume *resume, off_t *place, void *data, size_t length) {
    if (!data || pread(fileno(resume->outdated), data, length, *place) != (ssize_t)length)
        return stream_failed_to("read", spool_name);
    *place += (off_t)length;
    return true;
}

qltl_lines_state resume_next(Resume *resume, qltl_line *line) {
    if (resume->next_to_ask == resume->end)
        return QLTL_LINES_ENDED;
    Outdated entry;
    if (!read_at(resume, &resume->next_to_ask, &entry, sizeof entry))
        return QLTL_LINES_FAILED;
    free(resume->line);
    resume->line = malloc(entry.length);
    *line = (qltl_line){resume->line, entry.length, entry.number};
    return read_at(resume, &resume->next_to_ask, resume->line, entry.length) ? QLTL_LINE
                                                                             : QLTL_LINES_FAILED;
}

bool resume_write(Resume *resume, Output *output, const char *report, size_t length) {
    if (resume->next_to_replace == resume->end)
        return output_write(output, report, length);
    Outdated entry;
    if (!read_at(resume, &resume->next_to_replace, &entry, sizeof entry) ||
        !draft_replace(&resume->draft, entry.start, entry.end, report, length))
        return false;
    resume->next_to_replace += (off_t)entry.length;
    return resume->next_to_replace < resume->end || draft_finish(&resume->draft);
}
