ui_sources += files('audition.c', 'desktop-player.c', 'device-button.c', 'level-meter.c', 'transport-bar.c')
