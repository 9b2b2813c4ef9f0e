engine_sources += files('region-filter.c', 'renderer.c', 'residual.c')
engine_headers += ['renderer.h']
