engine_sources += files(
  'compose.c', 'palette.c', 'plane.c', 'raster.c', 'scene.c', 'spectrogram.c', 'tap.c', 'ticks.c',
  'tile.c', 'trace.c', 'viewport.c', 'waveform.c',
)
