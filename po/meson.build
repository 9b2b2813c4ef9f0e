# build-aux/update-translations keeps POTFILES and the catalogues up to date.
catalogues = i18n.gettext('sinew', preset: 'glib')[0]
