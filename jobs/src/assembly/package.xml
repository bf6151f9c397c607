<?xml version="1.0" encoding="UTF-8"?>
<!-- The tarball: needs only Java and bash. lib/ has the layout that the launcher finds in jobs/target. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>package</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE*</include>
        <include>conf/**</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>../submit</directory>
      <outputDirectory>submit</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>regime-atlas-job.jar</include>
        <include>janino-unsigned.jar</include>
        <include>classpath</include>
        <include>spark/*.jar</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
