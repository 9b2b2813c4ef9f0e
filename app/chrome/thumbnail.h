/* A small picture of a document's partials. */
#pragma once

#include "model/document.h"

#include <gtk/gtk.h>

GtkWidget *sinew_thumbnail_new(SinewDocument *document);
