sinew_cli = executable(
  'sinew-cli',
  files(
    'analyze.c', 'convert.c', 'frames.c', 'heap.c', 'info.c', 'main.c', 'options.c', 'output.c',
    'overlap.c', 'render.c', 'stretch.c', 'terminal.c',
  ),
  c_args: strict_args,
  dependencies: engine_dep,
  install: true,
)
