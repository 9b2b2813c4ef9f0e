engine_sources += files('document.c', 'partial.c', 'sound.c', 'source.c', 'time-index.c')
engine_headers += ['document.h', 'partial.h', 'sound.h']
