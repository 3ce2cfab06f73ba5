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

  <artifactId>exact-overlay-openjump</artifactId>
  <name>Exact Overlay for OpenJUMP</name>

  <properties>
    <!-- What the zip unpacks to, in OpenJUMP's lib/ext. -->
    <ext.dir>${project.build.directory}/ext</ext.dir>
    <bridge.classes>org/exactoverlay/openjump/internal/bridge/**</bridge.classes>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-catalogue</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.framework</artifactId>
      <version>7.0.5</version>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <version>8.1.0</version>
      <scope>provided</scope>
    </dependency>

    <!-- OpenJUMP's own. -->
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <scope>provided</scope>
    </dependency>

    <!-- Inside the container, for the bridge alone. -->
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-bundle</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-geotools-bundle</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-geotools</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.datasyslab</groupId>
      <artifactId>geotools-wrapper</artifactId>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.exactoverlay</groupId>
      <artifactId>exact-overlay-testkit</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>default-jar</id>
            <configuration>
              <excludes>
                <exclude>${bridge.classes}</exclude>
              </excludes>
              <archive>
                <manifest>
                  <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
                </manifest>
              </archive>
            </configuration>
          </execution>
          <execution>
            <id>bridge</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>bridge</classifier>
              <includes>
                <include>${bridge.classes}</include>
              </includes>
              <archive>
                <manifestEntries>
                  <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
                  <Bundle-SymbolicName>org.exactoverlay.openjump.bridge</Bundle-SymbolicName>
                  <Bundle-Version>${project.version}</Bundle-Version>
                  <Bundle-Activator>org.exactoverlay.openjump.internal.bridge.Activator</Bundle-Activator>
                  <Require-Bundle>org.exactoverlay,org.exactoverlay.geotools.libraries</Require-Bundle>
                  <Import-Package>org.osgi.framework,org.locationtech.jts.geom,org.exactoverlay.openjump.internal.job</Import-Package>
                </manifestEntries>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>container</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="to" value="${ext.dir}/exact-overlay"/>
                <copy file="${org.apache.felix:org.apache.felix.framework:jar}" tofile="${to}/felix.jar"/>
                <copy file="${org.exactoverlay:exact-overlay-catalogue:jar}" tofile="${to}/catalogue.jar" overwrite="true"/>
                <copy file="${org.exactoverlay:exact-overlay-geotools-bundle:jar}" tofile="${to}/geotools.bundle" overwrite="true"/>
                <copy file="${org.exactoverlay:exact-overlay-bundle:jar}" tofile="${to}/exact-overlay.bundle" overwrite="true"/>
                <copy file="${project.build.directory}/${project.build.finalName}-bridge.jar" tofile="${to}/bridge.bundle" overwrite="true"/>
                <copy file="${root.dir}/LICENSE" todir="${to}"/>
                <ant antfile="${root.dir}/release/notices/build.xml">
                  <property name="download" value="${ext.dir}"/>
                  <property name="place" value="exact-overlay"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- An earlier build with openjump.home may have left its classes. -->
          <excludes>
            <exclude>**/OpenJumpIT*</exclude>
          </excludes>
          <!-- As in OpenJUMP, these are only in the container. -->
          <classpathDependencyExcludes>
            <exclude>org.exactoverlay:exact-overlay-engine</exclude>
            <exclude>org.exactoverlay:exact-overlay-bundle</exclude>
            <exclude>org.exactoverlay:exact-overlay-geotools</exclude>
            <exclude>org.exactoverlay:exact-overlay-geotools-bundle</exclude>
            <exclude>org.datasyslab:geotools-wrapper</exclude>
          </classpathDependencyExcludes>
          <systemPropertyVariables>
            <ext.dir>${ext.dir}</ext.dir>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The dialog's tests need a display, and should not take over the developer's. -->
    <profile>
      <id>xvfb</id>
      <activation>
        <file>
          <exists>/usr/bin/xvfb-run</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <jvm>${project.basedir}/src/test/xvfb/bin/java</jvm>
              <environmentVariables>
                <TEST_JAVA_HOME>${java.home}</TEST_JAVA_HOME>
              </environmentVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- OpenJUMP is not on Maven Central, and its jar's name varies, so Ant finds it. -->
    <profile>
      <id>openjump</id>
      <activation>
        <property>
          <name>openjump.home</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>host-classes</id>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <fileset id="openjump" dir="${openjump.home}/lib" includes="OpenJUMP*.jar" casesensitive="false" erroronmissingdir="false"/>
                    <fail message="openjump.home must be the absolute path of an OpenJUMP 2 folder, with lib/OpenJUMP-*.jar in it.">
                      <condition>
                        <resourcecount refid="openjump" count="0"/>
                      </condition>
                    </fail>
                    <presetdef name="compile">
                      <javac includeantruntime="false" encoding="UTF-8" debug="true" sourcepath="">
                        <classpath>
                          <fileset refid="openjump"/>
                          <path refid="maven.test.classpath"/>
                        </classpath>
                        <compilerarg line="-proc:none -Xlint:all,-path,-options,-classfile -Werror"/>
                      </javac>
                    </presetdef>
                    <compile srcdir="src/host/java" destdir="${project.build.outputDirectory}" release="8" excludes="**/internal/**"/>
                    <compile srcdir="src/host/java" destdir="${project.build.outputDirectory}" release="17" includes="**/internal/**"/>
                    <compile srcdir="src/host-test/java" destdir="${project.build.testOutputDirectory}" release="17"/>
                  </target>
                </configuration>
              </execution>
              <execution>
                <id>extension-zip</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <copy file="${project.build.directory}/${project.build.finalName}.jar" tofile="${ext.dir}/exact-overlay-openjump.jar" overwrite="true"/>
                    <zip basedir="${ext.dir}" destfile="${project.build.directory}/exact-overlay-openjump.zip"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <excludes combine.self="override"/>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
