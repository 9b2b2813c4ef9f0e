engine_tests += {
  'view': files('test-view.c'),
  'gesture': files('test-gesture.c', '../edit/listen.c'),
}
