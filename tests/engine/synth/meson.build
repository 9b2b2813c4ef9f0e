synth_signals = files('signals.c')
engine_tests += {
  'synth': [files('test-synth.c'), synth_signals],
  'synth-exactness': [files('test-exactness.c'), synth_signals],
  'synth-recordings': [files('test-recordings.c'), synth_signals],
  'time-index': files('test-time-index.c'),
}
