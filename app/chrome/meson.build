app_sources += files(
  'header-bar.c', 'keys.c', 'menu-bar.c', 'menu-quirks.c', 'shortcuts-window.c', 'start-page.c',
  'thumbnail.c', 'tooltip-quirk.c',
)
