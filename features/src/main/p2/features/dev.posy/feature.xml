<?xml version="1.0" encoding="UTF-8"?>
<feature id="dev.posy" label="Posy" version="@version@" provider-name="Posy">
  <description>Geometric programming for coupled engineering systems.</description>
  <!-- A plugin that is imported, and not included, can be updated by itself. p2 finds the libraries by their packages. -->
  <requires>
    <import plugin="dev.posy.api" version="@version@" match="compatible"/>
    <import plugin="dev.posy.kernel" version="@version@" match="compatible"/>
    <import plugin="dev.posy.modelling" version="@version@" match="compatible"/>
    <import plugin="dev.posy.solver.service" version="@version@" match="compatible"/>
    <import plugin="dev.posy.solver.interior" version="@version@" match="compatible"/>
    <import plugin="dev.posy.solver.relaxation" version="@version@" match="compatible"/>
    <import plugin="dev.posy.solver.discrete" version="@version@" match="compatible"/>
    <import plugin="dev.posy.solver.series" version="@version@" match="compatible"/>
    <import plugin="dev.posy.solver.signomial" version="@version@" match="compatible"/>
    <import plugin="dev.posy.solver.outside" version="@version@" match="compatible"/>
    <import plugin="dev.posy.fitting" version="@version@" match="compatible"/>
    <import plugin="dev.posy.library.process" version="@version@" match="compatible"/>
    <import plugin="dev.posy.cut.store" version="@version@" match="compatible"/>
    <import plugin="dev.posy.adapter.exchange" version="@version@" match="compatible"/>
    <import plugin="dev.posy.adapter.model" version="@version@" match="compatible"/>
    <import plugin="dev.posy.adapter.sheet" version="@version@" match="compatible"/>
    <import plugin="dev.posy.adapter.batch" version="@version@" match="compatible"/>
    <import plugin="dev.posy.adapter.ampl" version="@version@" match="compatible"/>
    <import plugin="dev.posy.study" version="@version@" match="compatible"/>
    <import plugin="dev.posy.report" version="@version@" match="compatible"/>
    <import plugin="dev.posy.commands" version="@version@" match="compatible"/>
  </requires>
</feature>
