engine_sources += files('pick.c', 'trace.c', 'viewport.c')
