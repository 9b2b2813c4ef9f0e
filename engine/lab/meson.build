engine_sources += files('measure.c', 'signals.c')
