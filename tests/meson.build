test_env = {
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'SINEW_SHARED_DIR': meson.project_source_root() / '..' / 'shared',
}

# Runs a TAP test on a private desktop with a sound card.
on_desktop = find_program('support/on-desktop')

support_dep = declare_dependency(
  link_with: static_library('test-support', 'support/support.c', dependencies: engine_dep),
  include_directories: include_directories('.'),
  dependencies: engine_dep,
)

subdir('engine')
subdir('cli')
subdir('fuzz')
if get_option('gui')
  subdir('ui')
  subdir('app')
  subdir('e2e')
  subdir('install')
endif
subdir('bench')
