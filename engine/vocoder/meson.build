engine_sources += files('classic.c', 'locking.c', 'rules.c', 'spectra.c', 'stretch.c', 'time-map.c',
                        'varispeed.c')
engine_headers += ['stretch.h']
