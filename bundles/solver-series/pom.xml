<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posy</groupId>
    <artifactId>posy-bundles</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>posy-solver-series</artifactId>
  <name>Posy series handler</name>
  <description>Brings exponentials to the tree, by lengthening their series.</description>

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
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-solver-interior</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
