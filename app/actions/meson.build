app_sources += files(
  'appearance.c', 'change.c', 'commands.c', 'edit.c', 'file.c', 'help.c', 'insert.c', 'lab.c',
  'nudge.c', 'play.c', 'preferences.c', 'residual.c', 'select.c', 'tool.c', 'view.c', 'vocoder.c',
)
