<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes the p2 repository with Eclipse's own publisher, which turns each bundle's imports and requirements into p2's. -->
<project name="p2" default="archive">
  <property name="eclipse" location="${target}/eclipse"/>
  <property name="source" location="${target}/p2/source"/>
  <property name="repository" location="${target}/p2/repository"/>
  <makeurl property="repository.url" file="${repository}" validate="false"/>
  <makeurl property="categories.url" file="${source}/category.xml" validate="false"/>

  <macrodef name="publish">
    <attribute name="with"/>
    <element name="arguments" implicit="true"/>
    <sequential>
      <java jar="${eclipse}/plugins/org.eclipse.equinox.launcher.jar" fork="true" failonerror="true">
        <arg line="-nosplash -consoleLog -clean -application org.eclipse.equinox.p2.publisher.@{with} -compress -metadataRepository"/>
        <arg value="${repository.url}"/>
        <arguments/>
      </java>
    </sequential>
  </macrodef>

  <!-- The core of p2 starts last, since it needs the others while it stops. -->
  <target name="eclipse">
    <pathconvert property="bundles" pathsep="@start,reference:file:">
      <fileset dir="${eclipse}/plugins" excludes="org.eclipse.osgi.jar org.eclipse.equinox.launcher.jar org.eclipse.osgi.compatibility.state.jar org.eclipse.equinox.p2.core.jar"/>
      <flattenmapper/>
    </pathconvert>
    <mkdir dir="${eclipse}/configuration"/>
    <echo file="${eclipse}/configuration/config.ini">osgi.framework=file:plugins/org.eclipse.osgi.jar
osgi.framework.extensions=reference:file:org.eclipse.osgi.compatibility.state.jar
osgi.bundles=reference:file:${bundles}@start,reference:file:org.eclipse.equinox.p2.core.jar@5:start
</echo>
  </target>

  <target name="archive" depends="eclipse">
    <delete dir="${repository}"/>
    <copy todir="${source}" overwrite="true">
      <fileset dir="${basedir}" excludes="build.xml"/>
      <filterset>
        <filter token="version" value="${version}"/>
      </filterset>
    </copy>
    <publish with="FeaturesAndBundlesPublisher">
      <arg line="-publishArtifacts -metadataRepositoryName Posy -artifactRepositoryName Posy -artifactRepository"/>
      <arg value="${repository.url}"/>
      <arg value="-source"/>
      <arg file="${source}"/>
    </publish>
    <publish with="CategoryPublisher">
      <arg line="-categoryQualifier posy -categoryDefinition"/>
      <arg value="${categories.url}"/>
    </publish>
    <zip destfile="${target}/posy-${version}-p2.zip" basedir="${repository}"/>
  </target>
</project>
