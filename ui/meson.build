gtk_deps = [
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

ui_sources = files('editor.c', 'options.c', 'previewer.c')
subdir('common')
subdir('canvas')
subdir('tools')
subdir('panels')
subdir('audition')
subdir('lab')

ui_dep = declare_dependency(
  link_with: static_library(
    'sinew-ui', ui_sources,
    c_args: strict_args,
    dependencies: [engine_dep, gtk_deps],
  ),
  dependencies: [engine_dep, gtk_deps],
)
