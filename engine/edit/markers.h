/* Changing a document's markers. An index counts them in order of time. */
#pragma once

#include "model/document.h"

/* Adds one named by the lowest number that is free, unless there is one at that time already.
 * Returns the index of the marker there. */
guint sinew_document_add_marker(SinewDocument *draft, double time);
void sinew_document_rename_marker(SinewDocument *draft, guint index, const char *name);
void sinew_document_remove_marker(SinewDocument *draft, guint index);

/* The index of the nearest marker, or −1 if there is none. */
int sinew_document_find_marker(const SinewDocument *document, double time);
