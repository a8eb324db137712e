/* The nodes of a draft as expressions for display. */
#pragma once

#include "languages/metamath/assist/draft.h"

/* `unknown_numbers` maps each unknown that has been displayed to the number in its name. */
DisplayExpr display_node(Draft *draft, Node node, Map *unknown_numbers);
