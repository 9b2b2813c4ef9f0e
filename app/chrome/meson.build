app_sources += files('header-bar.c', 'keys.c', 'menu-bar.c', 'shortcuts-window.c', 'start-page.c',
                     'thumbnail.c')
