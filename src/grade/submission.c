#include "grade/submission.h"

void replace_submission(File *submission, Str text) {
  Blob *blob = blob_new(text.length);
  if (text.length > 0)
    memcpy(blob->bytes, text.bytes, text.length);
  file_replace(submission, FILE_TEXT, blob);
}

File open_submission(Session *session, const File *task) {
  budget_start(&session->budget);
  File submission = {.path = task->path};
  replace_submission(&submission, session->request.data);
  return submission;
}

void close_submission(Session *session, File *submission, File *task) {
  session->progress = (Span){task, 0, 0};
  blob_release(submission->blob);
  vec_free(&submission->line_starts);
  vec_free(&submission->units_by_stride);
}
