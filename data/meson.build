resources = gnome.compile_resources('sinew-resources', 'sinew.gresource.xml', c_name: 'sinew')

# The compiled copy serves programs that run from the build folder.
compiled_schema = gnome.compile_schemas(
  build_by_default: true,
  depend_files: app_id + '.gschema.xml',
)
install_data(app_id + '.gschema.xml', install_dir: schema_dir)

data_dir = get_option('datadir')

metadata = [
  i18n.merge_file(
    input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop', po_dir: '../po',
    install: true, install_dir: data_dir / 'applications',
  ),
  i18n.merge_file(
    input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml', po_dir: '../po',
    install: true, install_dir: data_dir / 'metainfo',
  ),
  i18n.merge_file(
    input: app_id + '.mime.xml.in', output: app_id + '.xml', po_dir: '../po',
    install: true, install_dir: data_dir / 'mime' / 'packages',
  ),
]

install_data(app_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
install_data(app_id + '-symbolic.svg', install_dir: data_dir / 'icons/hicolor/symbolic/apps')
install_data('sinew.bash', rename: 'sinew', install_dir: data_dir / 'bash-completion/completions')
install_man('sinew.1')

examples = []
if meson.can_run_host_binaries()
  examples = custom_target(
    'examples',
    command: [
      executable('make-examples', 'make-examples.c', c_args: strict_args, dependencies: engine_dep),
      '@OUTPUT@',
    ],
    output: ['bell.sinew', 'voice.sinew', 'riser.sinew'],
    install: true, install_dir: data_dir / 'sinew' / 'examples',
  )
endif

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache',
                                      required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
