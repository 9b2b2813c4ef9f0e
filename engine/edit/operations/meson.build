engine_sources += files('motions.c', 'operation.c', 'rules.c', 'shapes.c', 'tones.c')
