app_sources += files(
  'analysis-dialog.c', 'analysis-rows.c', 'export-dialog.c', 'form.c', 'preferences.c',
  'recovery-dialog.c', 'vocoder-dialog.c',
)
