ui_sources += files(
  'alert.c', 'describe.c', 'file-chooser.c', 'install-paths.c', 'preference-controls.c',
  'settings.c', 'task-view.c',
)
