<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.posy</groupId>
    <artifactId>posy</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>posy-benchmarks</artifactId>
  <name>Posy benchmarks</name>
  <description>Warm timings of whole solves, and JMH benchmarks of the kernel.</description>

  <dependencies>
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
      <artifactId>posy-solver-relaxation</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-cut-store</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-adapter-exchange</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-adapter-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.posy</groupId>
      <artifactId>posy-fixtures</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Used by the run script, together with -Dquick. -->
    <profile>
      <id>jmh</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <annotationProcessorPaths>
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>1.37</version>
                </path>
              </annotationProcessorPaths>
              <!-- Not where a later build with the checks would compile them. -->
              <generatedSourcesDirectory>${project.build.directory}/jmh-sources</generatedSourcesDirectory>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <stripVersion>true</stripVersion>
                  <overWriteReleases>true</overWriteReleases>
                </configuration>
                <phase>package</phase>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
