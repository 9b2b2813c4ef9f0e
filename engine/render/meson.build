engine_sources += files('region-filter.c', 'renderer.c', 'residual.c', 'solo.c')
engine_headers += ['renderer.h']
