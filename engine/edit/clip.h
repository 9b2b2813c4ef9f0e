/* Copying and pasting. A clip is a document that holds only partials, at their original times. */
#pragma once

#include "edit/edit.h"

/* A clip of what is selected. Spans get the fades that deleting them leaves room for. */
SinewDocument *sinew_edit_copy(const SinewEdit *edit);

/* Adds the clip's partials `seconds` later than they were, or as near to that as fits, and selects
 * them. The document gains any channels that it lacks; but with a channel chosen, all goes there.
 */
void sinew_edit_paste(SinewEdit *edit, const SinewDocument *clip, double seconds);
