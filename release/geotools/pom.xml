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

  <artifactId>geotools-vector</artifactId>
  <name>GeoTools without rasters</name>
  <description>What the downloads need of geotools-wrapper: features, referencing, EPSG, CQL and the process API</description>

  <dependencies>
    <dependency>
      <groupId>org.datasyslab</groupId>
      <artifactId>geotools-wrapper</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="to" value="${project.build.outputDirectory}"/>
                <unzip src="${org.datasyslab:geotools-wrapper:jar}" dest="${to}" overwrite="false">
                  <patternset>
                    <include name="org/geotools/**"/>
                    <include name="META-INF/services/org.geotools.*"/>
                    <!-- Units, matrices, the EPSG database's driver, grid shifts and CQL's LIKE. -->
                    <include name="javax/measure/**"/>
                    <include name="si/uom/**"/>
                    <include name="systems/uom/**"/>
                    <include name="tech/**"/>
                    <include name="jakarta/inject/**"/>
                    <include name="javax/annotation/Priority.class"/>
                    <include name="META-INF/services/javax.measure.*"/>
                    <include name="META-INF/services/tech.units.*"/>
                    <include name="org/ejml/**"/>
                    <include name="pabeles/**"/>
                    <include name="org/hsqldb/**"/>
                    <include name="META-INF/*_lic.txt"/>
                    <include name="META-INF/services/java.sql.Driver"/>
                    <include name="au/com/objectix/**"/>
                    <include name="com/google/re2j/**"/>
                    <!-- Rasters, and all else that needs JAI. -->
                    <exclude name="org/geotools/coverage/**"/>
                    <exclude name="org/geotools/gce/**"/>
                    <exclude name="org/geotools/image/**"/>
                    <exclude name="org/geotools/process/vector/**"/>
                    <exclude name="org/geotools/data/util/InterpolationConverterFactory*"/>
                    <exclude name="org/geotools/parameter/Imaging*"/>
                    <exclude name="org/geotools/referencing/operation/transform/Warp*"/>
                    <exclude name="org/geotools/util/logging/LoggingImagingListener*"/>
                    <exclude name="META-INF/services/org.geotools.*coverage.*"/>
                    <exclude name="META-INF/services/org.geotools.process.*"/>
                    <!-- It names a class that GeoTools no longer has. -->
                    <exclude name="META-INF/services/org.geotools.feature.AttributeTypeFactory"/>
                  </patternset>
                </unzip>
                <replaceregexp match=".*\.(WarpTransform2DProvider|InterpolationConverterFactory|FilterFunction_isCoverage)\s*" replace="" flags="g">
                  <fileset dir="${to}/META-INF/services"/>
                </replaceregexp>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
