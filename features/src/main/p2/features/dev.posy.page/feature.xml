<?xml version="1.0" encoding="UTF-8"?>
<feature id="dev.posy.page" label="Posy workbench" version="@version@" provider-name="Posy">
  <description>Posy's page. It needs an HTTP whiteboard for javax.servlet 4.0.</description>
  <requires>
    <import feature="dev.posy" version="@version@" match="compatible"/>
    <import plugin="dev.posy.workbench" version="@version@" match="compatible"/>
  </requires>
</feature>
