ui_sources += files(
  'audition.c', 'desktop-player.c', 'device-button.c', 'ghost-map.c', 'level-meter.c',
  'residual-panel.c', 'transport-bar.c',
)
