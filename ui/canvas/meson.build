ui_sources += files(
  'backdrop.c', 'canvas.c', 'ink.c', 'marks.c', 'navigation.c', 'overview.c', 'painter.c',
  'status-line.c', 'time-ruler.c', 'value-ruler.c', 'view.c', 'view-bar.c', 'workspace.c',
)
