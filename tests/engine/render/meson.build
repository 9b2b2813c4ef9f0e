recording_sources = files('recording.c')
engine_tests += {
  'ghosts': [files('test-ghosts.c'), recording_sources],
  'render': [files('test-render.c'), recording_sources],
}
