project(
  'sinew', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'buildtype=debugoptimized', 'warning_level=2'],
)

app_id = 'org.sinew.Sinew'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Sinew"',
  '-DGETTEXT_PACKAGE="sinew"',
  cc.get_supported_arguments('-Wno-unused-parameter', '-fno-math-errno'),
  language: 'c',
)

# For the source, not the tests. CI builds with these as errors.
strict_args = cc.get_supported_arguments(
  '-Wconversion', '-Wno-sign-conversion', '-Wformat=2', '-Wmissing-prototypes', '-Wpointer-arith',
  '-Wshadow', '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings',
)

schema_dir = get_option('datadir') / 'glib-2.0' / 'schemas'

config = configuration_data()
config.set_quoted('SINEW_APP_ID', app_id)
config.set_quoted('SINEW_VERSION', meson.project_version())
config.set_quoted('SINEW_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('SINEW_SCHEMA_DIR', get_option('prefix') / schema_dir)
configure_file(output: 'config.h', configuration: config)
root_include = include_directories('.')

subdir('engine')
subdir('app/cli')
subdir('data/cli')
subdir('po')
if get_option('gui')
  subdir('data')
  subdir('ui')
  subdir('app')
endif
install_subdir('docs', strip_directory: true, install_dir: get_option('datadir') / 'doc' / 'sinew')
if get_option('tests')
  subdir('tests')
endif
