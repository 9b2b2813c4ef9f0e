vocoder_ideals = files('ideals.c')
engine_tests += {
  'adaptive': [files('test-adaptive.c'), vocoder_ideals],
  'stretch': [files('test-stretch.c'), vocoder_ideals],
}
