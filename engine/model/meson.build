engine_sources += files('document.c', 'partial.c', 'sound.c', 'source.c')
engine_headers += ['document.h', 'partial.h', 'sound.h']
