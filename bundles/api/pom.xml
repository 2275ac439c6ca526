<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posy</groupId>
    <artifactId>posy-bundles</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>posy-api</artifactId>
  <name>Posy API</name>
  <description>Program A, its results, and the service interfaces.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>
</project>
