engine_sources += files('frame-synth.c', 'framing.c', 'settings.c', 'slope-table.c')
engine_headers += 'frames.h'
