benchmark(
  'edit', executable('bench-edit', 'bench-edit.c', dependencies: engine_dep),
  timeout: 300, verbose: true,
)
