<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.exactoverlay</groupId>
    <artifactId>exact-overlay-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>exact-overlay-release-checks</artifactId>
  <name>Exact Overlay release checks</name>
  <description>Writes the downloads' notices, and tests them, the launcher and compatibility with the release</description>

  <dependencies>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-bundle</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Only so that these downloads are built first. -->
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-agent</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-geotools-bundle</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-openjump</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-qgis</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- The first holds copies of the command line's libraries. -->
          <classpathDependencyExcludes>
            <exclude>org.exactoverlay:exact-overlay-geotools-bundle</exclude>
            <exclude>org.exactoverlay:exact-overlay-agent</exclude>
          </classpathDependencyExcludes>
          <systemPropertyVariables>
            <project.version>${project.version}</project.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
