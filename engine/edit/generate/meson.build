engine_sources += files('bell.c', 'curve.c', 'examples.c', 'riser.c', 'tone.c', 'voice.c')
