app_sources += files(
  'autosave.c', 'choosers.c', 'export.c', 'open.c', 'origin.c', 'recent.c', 'recovery-slot.c',
  'save.c',
)
