ui_sources += files('view.c')
