<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.exactoverlay</groupId>
    <artifactId>exact-overlay-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>exact-overlay-gpu</artifactId>
  <name>Exact Overlay GPU filters</name>
  <description>CUDA and OpenCL back ends of the engine's pair filter</description>

  <properties>
    <!-- Each answer is audited in big numbers, which only the optimising compiler makes quick. -->
    <argLine>${long.tests}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda</artifactId>
      <version>${jcuda.version}</version>
      <exclusions>
        <!-- JCuda picks natives for the building machine, and fails where it has none. -->
        <exclusion>
          <groupId>org.jcuda</groupId>
          <artifactId>jcuda-natives</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda-natives</artifactId>
      <version>${jcuda.version}</version>
      <classifier>linux-x86_64</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.jcuda</groupId>
      <artifactId>jcuda-natives</artifactId>
      <version>${jcuda.version}</version>
      <classifier>windows-x86_64</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.jocl</groupId>
      <artifactId>jocl</artifactId>
      <!-- 2.0.5 looks only for libOpenCL.so, which comes with the headers and not with a driver. -->
      <version>2.0.6</version>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-testkit</artifactId>
    </dependency>
  </dependencies>
</project>
