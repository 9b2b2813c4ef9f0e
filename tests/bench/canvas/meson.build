if get_option('gui')
  benchmark(
    'canvas', find_program(meson.project_source_root() / 'build-aux' / 'with-desktop'),
    args: executable('bench-canvas', 'bench-canvas.c', dependencies: app_dep),
    depends: compiled_schema, env: {'DESKTOP_SIZE': '1920x1080'}, timeout: 600, verbose: true,
  )
endif
