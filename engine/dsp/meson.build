engine_sources += files('fft.c', 'window.c')
engine_sources += files('resample.c')
