ui_sources += files(
  'field.c', 'inspector.c', 'marker-section.c', 'operation-form.c', 'operation-row.c', 'section.c',
  'segment-section.c', 'selection-section.c',
)
