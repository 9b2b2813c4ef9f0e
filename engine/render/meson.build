engine_sources += files(
  'ghosts.c', 'region-filter.c', 'regions.c', 'renderer.c', 'reshape.c', 'residual.c', 'solo.c',
)
engine_headers += ['renderer.h']
