sinew_cli = executable(
  'sinew-cli',
  files(
    'analyze.c', 'convert.c', 'frames.c', 'info.c', 'main.c', 'options.c', 'output.c', 'render.c', 'terminal.c',
    'overlap.c', 'stretch.c',
  ),
  c_args: strict_args,
  dependencies: engine_dep,
  install: true,
)
