<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- libadwaita loads style.css, and GTK finds the icons, by these paths. -->
  <gresource prefix="/org/sinew/Sinew">
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/sinew/Sinew/icons/scalable/apps">
    <file alias="org.sinew.Sinew.svg">org.sinew.Sinew.svg</file>
  </gresource>
  <gresource prefix="/org/sinew/Sinew/icons/scalable/actions">
    <file alias="sinew-select-symbolic.svg">icons/sinew-select-symbolic.svg</file>
    <file alias="sinew-lasso-symbolic.svg">icons/sinew-lasso-symbolic.svg</file>
    <file alias="sinew-draw-symbolic.svg">icons/sinew-draw-symbolic.svg</file>
    <file alias="sinew-line-symbolic.svg">icons/sinew-line-symbolic.svg</file>
    <file alias="sinew-eraser-symbolic.svg">icons/sinew-eraser-symbolic.svg</file>
    <file alias="sinew-brush-symbolic.svg">icons/sinew-brush-symbolic.svg</file>
    <file alias="sinew-listen-symbolic.svg">icons/sinew-listen-symbolic.svg</file>
    <file alias="sinew-lab-symbolic.svg">icons/sinew-lab-symbolic.svg</file>
    <file alias="sinew-look-symbolic.svg">icons/sinew-look-symbolic.svg</file>
    <!-- <file alias="NAME-symbolic.svg">icons/NAME-symbolic.svg</file> -->
  </gresource>
</gresources>
