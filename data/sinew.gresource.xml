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
    <!-- <file alias="NAME-symbolic.svg">icons/NAME-symbolic.svg</file> -->
  </gresource>
</gresources>
