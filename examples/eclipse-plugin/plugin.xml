<?eclipse version="3.4"?>
<plugin>
  <extension id="solve" point="org.eclipse.core.runtime.applications">
    <application><run class="example.Designer"/></application>
  </extension>
</plugin>
