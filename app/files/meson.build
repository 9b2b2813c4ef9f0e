app_sources += files('choosers.c', 'export.c', 'open.c', 'origin.c', 'recent.c', 'save.c')
