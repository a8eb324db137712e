#include "languages/metamath/check/verdict.h"

void reply_verdict(Database *database) {
  Session *session = database->session;
  Reply *reply = &session->reply;
  uint32_t included_count = 0;
  for (StatementId id = 1; id <= database_count_statements(database); id++) {
    const StatementInfo *info = database_get_info(database, id);
    reply->failed |= info->status != STATUS_PROVED;
    if (!info->is_theorem || info->verification == VERIFICATION_PENDING)
      continue;
    if (database_get_item(database, id)->source != 0) {
      included_count += info->status == STATUS_PROVED;
      continue;
    }
    if (info->verification == VERIFICATION_INCOMPLETE)
      json_add_number(&reply->unfinished, nullptr, reply->theorem_count);
    reply_theorem(session, database_get_label(database, id), info->status,
                  database_get_label_span(database, id));
  }
  reply->file_missing = database->has_missing_file;
  if (included_count > 0) {
    json_begin_object(&reply->value, nullptr);
    json_add_number(&reply->value, "includedTheorems", included_count);
    json_end_object(&reply->value);
  }
}
