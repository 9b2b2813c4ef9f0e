engine_sources += files(
  'fft.c', 'overlap.c', 'resample.c', 'spectrum.c', 'stft.c', 'stream.c', 'window.c',
)
