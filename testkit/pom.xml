<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.qpare</groupId>
    <artifactId>qpare-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>qpare-testkit</artifactId>
  <description>A dense simulator and circuit generators for tests and benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>dev.qpare</groupId>
      <artifactId>qpare-ir</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
