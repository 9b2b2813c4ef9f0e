engine_sources += files(
  'apply.c', 'breakpoints.c', 'edit.c', 'history.c', 'quantity.c', 'scale.c', 'selection.c',
  'slope.c', 'span.c', 'transform.c',
)
subdir('gesture')
subdir('generate')
