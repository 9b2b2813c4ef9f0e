# Each name is a program, test-NAME.c. To run one: meson test -C _build -v e2e-NAME
e2e_tests = []
e2e_tests += 'editing'
e2e_tests += 'canvas'
e2e_tests += 'lab'
e2e_tests += 'vocoder'
e2e_tests += ['desktop', 'files', 'recovery']
e2e_tests += ['listening', 'player', 'residual']

x11_deps = [
  dependency('gtk4-x11', include_type: 'system', required: false),
  dependency('x11', include_type: 'system', required: false),
]
if not x11_deps[0].found() or not x11_deps[1].found()
  subdir_done()
endif

probed = executable(
  'sinew-probed', 'harness/probe.c', 'harness/widgets.c',
  dependencies: [app_dep, support_dep, x11_deps],
)
harness_dep = declare_dependency(
  link_with: static_library(
    'harness', 'harness/input.c', 'harness/program.c', 'harness/state.c',
    'harness/card.c', recording_sources, dependencies: support_dep,
  ),
  dependencies: support_dep,
)

screenshots = executable('screenshots', 'screenshots.c', dependencies: harness_dep)
alias_target('screenshot-programs', screenshots, probed, compiled_schema)

foreach name : e2e_tests
  test(
    'e2e-' + name, on_desktop,
    args: executable('test-e2e-' + name, 'test-@0@.c'.format(name), dependencies: harness_dep),
    depends: [probed, compiled_schema, catalogues],
    env: test_env, protocol: 'tap', suite: 'e2e', timeout: 600,
  )
endforeach
