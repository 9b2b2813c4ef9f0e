ui_sources += files(
  'brush.c', 'draw.c', 'drag.c', 'grips.c', 'hand.c', 'line.c', 'listen.c', 'option-bar.c',
  'select.c', 'tool.c', 'tool-strip.c',
)
