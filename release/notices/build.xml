<?xml version="1.0" encoding="UTF-8"?>
<!-- Writes the notices of ${download}, an archive or a folder, into its folder ${place}. -->
<project default="notices">
  <target name="notices" unless="assembly.skipAssembly">
    <dirname property="here" file="${ant.file}"/>
    <!-- From source, since the module that holds it is built after the downloads that it tests. -->
    <exec executable="${java.home}/bin/java" failonerror="true">
      <arg value="-XX:TieredStopAtLevel=1"/>
      <arg file="${here}/../checks/src/main/java/org/exactoverlay/release/Notices.java"/>
      <arg file="${here}"/>
      <arg file="${download}"/>
      <arg value="${place}"/>
    </exec>
  </target>
</project>
