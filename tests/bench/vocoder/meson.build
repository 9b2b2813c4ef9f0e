benchmark(
  'vocoder',
  executable('bench-vocoder', 'bench-vocoder.c', '../synth/measure.c', vocoder_ideals,
             dependencies: support_dep),
  args: sinew_cli, timeout: 600, verbose: true,
)
