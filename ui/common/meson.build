ui_sources += files('alert.c', 'file-chooser.c', 'install-paths.c', 'settings.c', 'task-view.c')
ui_sources += files('preference-controls.c')
ui_sources += files('describe.c')
