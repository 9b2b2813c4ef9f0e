engine_tests += {
  'frames': files('test-frames.c'),
}
