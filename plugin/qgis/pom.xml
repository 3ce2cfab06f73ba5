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

  <artifactId>exact-overlay-qgis</artifactId>
  <name>Exact Overlay for QGIS</name>
  <description>The QGIS plugin's zip: Python, and the Java process that it starts</description>

  <properties>
    <plugin.zip>${project.build.directory}/exact-overlay-qgis.zip</plugin.zip>
    <worker.jar>${project.build.directory}/exact-overlay-qgis-worker.jar</worker.jar>
    <!-- The Python that QGIS uses, which need not be the first on the PATH. -->
    <qgis.python>/usr/bin/python3</qgis.python>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-catalogue</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-gpu</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-testkit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <outputFile>${worker.jar}</outputFile>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.jcuda:jcuda-natives</artifact>
                  <includes>
                    <include>lib/*JCudaDriver*</include>
                  </includes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.exactoverlay.qgis.internal.Worker</mainClass>
                  <manifestEntries>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>plugin-zip</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="stage" value="${project.build.directory}/plugin"/>
                <delete dir="${stage}"/>
                <copy todir="${stage}" encoding="UTF-8">
                  <fileset dir="src/main/python" excludes="**/__pycache__/**"/>
                  <filterset>
                    <filter token="VERSION" value="${project.version}"/>
                    <filter token="EMAIL" value="${release.email}"/>
                    <filter token="URL" value="${release.url}"/>
                    <filter token="REPOSITORY" value="${release.repository}"/>
                    <filter token="TRACKER" value="${release.tracker}"/>
                  </filterset>
                </copy>
                <copy file="${root.dir}/LICENSE" todir="${stage}/exact_overlay"/>
                <copy file="${worker.jar}" todir="${stage}/exact_overlay/lib"/>
                <java classname="org.exactoverlay.catalogue.CatalogueJson" classpath="${worker.jar}" fork="true" failonerror="true">
                  <arg file="${stage}/exact_overlay/catalogue.json"/>
                </java>
                <delete file="${plugin.zip}"/>
                <zip basedir="${stage}" destfile="${plugin.zip}"/>
                <ant antfile="${root.dir}/release/notices/build.xml">
                  <property name="download" value="${plugin.zip}"/>
                  <property name="place" value="exact_overlay"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <plugin.zip>${plugin.zip}</plugin.zip>
            <qgis.python>${qgis.python}</qgis.python>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
