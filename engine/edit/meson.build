engine_sources += files('edit.c', 'history.c', 'selection.c')
subdir('gesture')
