install_man('sinew-cli.1')
install_data(
  'sinew-cli.bash',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
  rename: 'sinew-cli',
)
