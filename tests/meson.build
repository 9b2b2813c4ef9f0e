test_env = {
  'G_DEBUG': 'fatal-warnings',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'SINEW_SHARED_DIR': meson.project_source_root() / '..' / 'shared',
}

# Runs a TAP test on a private desktop with a sound card.
on_desktop = find_program('support/on-desktop')

# Only a build with ThreadSanitizer uses it, but any build can compile and lint it.
tsan_glib = static_library(
  'tsan-glib', 'support/tsan-glib.c', dependencies: gio_dep, build_by_default: false,
)

support_dep = declare_dependency(
  link_whole: get_option('b_sanitize') == 'thread' ? [tsan_glib] : [],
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
