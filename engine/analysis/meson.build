engine_sources += files(
  'analysis.c', 'assignment.c', 'frame.c', 'peaks.c', 'price.c', 'remainder.c', 'resolution.c',
  'seed.c', 'track.c', 'tracker.c',
)
engine_headers += ['analysis.h']
