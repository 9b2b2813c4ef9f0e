engine_sources += files(
  'fft.c', 'overlap.c', 'read-ahead.c', 'resample.c', 'spectrum.c', 'stft.c', 'stream.c',
  'window.c',
)
