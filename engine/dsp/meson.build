engine_sources += files('fft.c', 'window.c')
engine_sources += files('resample.c')
engine_sources += files('spectrum.c')
engine_sources += files('overlap.c', 'stft.c')
