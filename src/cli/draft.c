#include "draft.h"

#include "console.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { COPY_BYTES = 1 << 16 };

static void name_draft(Draft *draft) {
    static const char ending[] = ".qltl-draft";
    draft->target = realpath(draft->old->name, NULL);
    size_t size = draft->target ? strlen(draft->target) + 1 + sizeof ending : 0;
    draft->path = size ? malloc(size) : NULL;
    if (!draft->path)
        return;
    const char *name = strrchr(draft->target, '/') + 1;
    snprintf(draft->path, size, "%.*s.%s%s", (int)(name - draft->target), draft->target, name,
             ending);
}

static bool open_file(Draft *draft) {
    draft->new =
        (Output){.name = draft->path, .file = fopen(draft->path, "a+"), .is_regular = true};
    if (!draft->new.file)
        return stream_failed_to("write", draft->path);
    draft->new.descriptor = fileno(draft->new.file);
    struct stat status;
    if (fstat(draft->old->descriptor, &status) == 0)
        (void)fchmod(draft->new.descriptor, status.st_mode & 0777);
    return output_lock(&draft->new);
}

static bool copy_until(Draft *draft, off_t end) {
    char bytes[COPY_BYTES];
    while (draft->passed < end) {
        off_t wanted = end - draft->passed < COPY_BYTES ? end - draft->passed : COPY_BYTES;
        ssize_t count = pread(draft->old->descriptor, bytes, (size_t)wanted, draft->passed);
        if (count <= 0)
            return stream_failed_to("read", draft->old->name);
        if (!output_write(&draft->new, bytes, (size_t)count))
            return false;
        draft->passed += count;
    }
    return true;
}

bool draft_replace(Draft *draft, off_t start, off_t end, const char *report, size_t length) {
    if ((!draft->new.file && !open_file(draft)) || !copy_until(draft, start) ||
        !output_write(&draft->new, report, length))
        return false;
    draft->passed = end;
    return true;
}

bool draft_finish(Draft *draft) {
    if (!draft->new.file)
        return true;
    Output *output = draft->old;
    if (!copy_until(draft, lseek(output->descriptor, 0, SEEK_END)) || !output_sync(&draft->new))
        return false;
    if (rename(draft->path, draft->target) != 0)
        return stream_failed_to("replace", output->name);
    draft->new.name = output->name;
    draft->new.is_named = true;
    output_close(output);
    *output = draft->new;
    draft->new = (Output){0};
    draft->passed = 0;
    return true;
}

typedef struct {
    char *text;
    size_t capacity;
    ssize_t length;
} Line;

static bool read_whole_line(Line *line, FILE *file) {
    line->length = getline(&line->text, &line->capacity, file);
    return line->length > 0 && line->text[line->length - 1] == '\n';
}

/* The last, as an id may hold such a key too. */
static const char *fingerprint_in(const char *report) {
    static const char key[] = "\"fingerprint\":";
    const char *last = "";
    for (const char *at = report; (at = strstr(at, key)); at++)
        last = at;
    return last;
}

static bool answer_one_query(const Line *one, const Line *other) {
    const char *fingerprint = fingerprint_in(one->text);
    size_t length = strcspn(fingerprint, ",}");
    return length && strncmp(fingerprint, fingerprint_in(other->text), length) == 0;
}

/* Keeps the draft's lines as far as they are whole and stand for those of the output. */
static bool recover(Draft *draft) {
    if (!open_file(draft))
        return false;
    rewind(draft->new.file);
    rewind(draft->old->file);
    Line new = {0}, old = {0};
    while (read_whole_line(&new, draft->new.file) && read_whole_line(&old, draft->old->file) &&
           answer_one_query(&new, &old)) {
        draft->new.length += new.length;
        draft->passed += old.length;
    }
    free(new.text);
    free(old.text);
    fflush(draft->new.file); /* forgets what was read ahead, which may now be cut off */
    return output_truncate(&draft->new) && draft_finish(draft);
}

bool draft_open(Draft *draft, Output *output, bool resumes) {
    *draft = (Draft){.old = output};
    name_draft(draft);
    if (!draft->path)
        return stream_failed_to("write", output->name);
    if (access(draft->path, F_OK) != 0)
        return true;
    return resumes ? recover(draft)
                   : unlink(draft->path) == 0 || stream_failed_to("remove", draft->path);
}

void draft_close(Draft *draft) {
    output_close(&draft->new);
    free(draft->target);
    free(draft->path);
}
