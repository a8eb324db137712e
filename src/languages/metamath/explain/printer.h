/* Expressions for display: typeset, laid out by their parse, and with definitions that unfold. An
   expression that has no parse is displayed as its symbols. */
#pragma once

#include "languages/metamath/grammar/grammar.h"

/* An empty expression is displayed as `?`. `context` is as for parse_formula. */
DisplayExpr display_expression(Database *database, Expression expression, StatementId context);

DisplayExpr display_statement(Database *database, StatementId id);

/* Drops the typecode of a result of the two functions above, if the expression has a parse. */
DisplayExpr display_without_typecode(Database *database, DisplayExpr expression);

/* Adds the two expressions to the last diagnostic, each with its first differing part marked. */
void report_difference(Report *report, Database *database, DisplayExpr expected, DisplayExpr found);
