<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posy</groupId>
    <artifactId>posy</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>posy-test-solver</artifactId>
  <name>Posy test solver</name>
  <description>Solves a model in one call, for the tests of the bundles that read and write models.</description>

  <dependencies>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-solver-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-solver-interior</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-solver-series</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The compiler reads the components' annotations. -->
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
