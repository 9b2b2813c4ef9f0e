# Each folder names its test programs, with their sources.
engine_tests = {}
foreach folder : ['model', 'dsp', 'edit', 'synth', 'analysis', 'vocoder', 'render', 'view', 'io',
                  'playback', 'lab']
  subdir(folder)
endforeach

foreach name, sources : engine_tests
  test(
    name, executable('test-' + name, sources, dependencies: support_dep),
    env: test_env, protocol: 'tap', suite: 'engine', timeout: 300,
  )
endforeach
