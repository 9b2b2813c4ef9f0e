benchmark(
  'synth',
  executable('bench-synth', 'bench-synth.c', 'exports.c', 'measure.c', 'subjects.c', synth_signals, dependencies: support_dep),
  args: sinew_cli, timeout: 600, verbose: true,
)
