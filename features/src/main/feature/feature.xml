<?xml version="1.0" encoding="UTF-8"?>
<features name="posy-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="posy-core" version="${project.version}" description="The solver service and its modules">
    <!-- Karaf ships no Declarative Services runtime, and its scr feature needs a network. -->
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle dependency="true">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true">mvn:org.apache.felix/org.apache.felix.scr/2.2.12</bundle>
    <bundle dependency="true">mvn:org.apache.commons/commons-math3/3.6.1</bundle>
    <bundle>mvn:dev.posy/posy-api/${project.version}</bundle>
    <bundle>mvn:dev.posy/posy-kernel/${project.version}</bundle>
    <bundle>mvn:dev.posy/posy-solver-service/${project.version}</bundle>
    <bundle>mvn:dev.posy/posy-solver-interior/${project.version}</bundle>
    <bundle>mvn:dev.posy/posy-solver-relaxation/${project.version}</bundle>
    <bundle>mvn:dev.posy/posy-solver-discrete/${project.version}</bundle>
    <bundle>mvn:dev.posy/posy-solver-series/${project.version}</bundle>
    <bundle>mvn:dev.posy/posy-solver-signomial/${project.version}</bundle>
  </feature>

  <feature name="posy-solver-outside" version="${project.version}" description="Functions that the host or another program computes">
    <feature>posy-core</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/2.23.0</bundle>
    <bundle>mvn:dev.posy/posy-solver-outside/${project.version}</bundle>
  </feature>

  <feature name="posy-adapter-exchange" version="${project.version}" description="JSON, .eo and CBF files">
    <feature>posy-core</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/2.23.0</bundle>
    <bundle>mvn:dev.posy/posy-adapter-exchange/${project.version}</bundle>
  </feature>

  <feature name="posy-cut-store" version="${project.version}" description="The cut store">
    <feature>posy-core</feature>
    <bundle dependency="true">mvn:org.xerial/sqlite-jdbc/3.54.1.0</bundle>
    <bundle>mvn:dev.posy/posy-cut-store/${project.version}</bundle>
  </feature>

  <feature name="posy-modelling" version="${project.version}" description="Units, expressions and tables">
    <feature>posy-core</feature>
    <bundle>mvn:dev.posy/posy-modelling/${project.version}</bundle>
  </feature>

  <feature name="posy-adapter-model" version="${project.version}" description="The .posy language">
    <feature>posy-modelling</feature>
    <bundle>mvn:dev.posy/posy-adapter-model/${project.version}</bundle>
  </feature>

  <feature name="posy-fitting" version="${project.version}" description="Laws fitted to tables">
    <feature>posy-adapter-model</feature>
    <bundle>mvn:dev.posy/posy-fitting/${project.version}</bundle>
  </feature>

  <feature name="posy-library-process" version="${project.version}" description="Process equipment, for 'use process'">
    <feature>posy-adapter-model</feature>
    <bundle>mvn:dev.posy/posy-library-process/${project.version}</bundle>
  </feature>

  <feature name="posy-adapter-sheet" version="${project.version}" description="Cost sheets">
    <feature>posy-modelling</feature>
    <bundle>mvn:dev.posy/posy-adapter-sheet/${project.version}</bundle>
  </feature>

  <feature name="posy-adapter-batch" version="${project.version}" description="Batch plants">
    <feature>posy-modelling</feature>
    <bundle>mvn:dev.posy/posy-adapter-batch/${project.version}</bundle>
  </feature>

  <feature name="posy-adapter-ampl" version="${project.version}" description="AMPL's .nl and .sol files">
    <feature>posy-modelling</feature>
    <bundle>mvn:dev.posy/posy-adapter-ampl/${project.version}</bundle>
  </feature>

  <feature name="posy-study" version="${project.version}" description="Sweeps">
    <feature>posy-modelling</feature>
    <bundle>mvn:dev.posy/posy-study/${project.version}</bundle>
  </feature>

  <feature name="posy-report" version="${project.version}" description="Answers as text, JSON, CSV, xlsx and HTML">
    <feature>posy-core</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.core/jackson-core/2.23.0</bundle>
    <bundle>mvn:dev.posy/posy-report/${project.version}</bundle>
  </feature>

  <feature name="posy-commands" version="${project.version}" description="The posy: shell commands">
    <feature>posy-report</feature>
    <bundle dependency="true">mvn:info.picocli/picocli/4.7.7</bundle>
    <bundle>mvn:dev.posy/posy-commands/${project.version}</bundle>
  </feature>

  <!-- Only when asked for, since it opens a port, and Karaf fetches its HTTP server from the network. -->
  <feature name="posy-workbench" version="${project.version}" description="The page of posy:serve" install="manual">
    <feature>pax-web-http-jetty</feature>
    <feature>pax-web-whiteboard</feature>
    <feature>posy-commands</feature>
    <feature>posy-study</feature>
    <bundle dependency="true">mvn:com.fasterxml.jackson.jr/jackson-jr-objects/2.23.0</bundle>
    <bundle>mvn:dev.posy/posy-workbench/${project.version}</bundle>
  </feature>
</features>
