engine_tests += {
  'experiments': files('test-experiments.c'),
  'frames': files('test-frames.c'),
}
