engine_sources += files(
  'apply.c', 'breakpoints.c', 'clip.c', 'edit.c', 'formants.c', 'history.c', 'join.c', 'markers.c',
  'mix.c', 'pitch.c', 'property.c', 'quantity.c', 'scale.c', 'select.c', 'selection.c', 'slope.c',
  'smooth.c', 'span.c', 'transform.c',
)
subdir('gesture')
subdir('generate')
subdir('operations')
