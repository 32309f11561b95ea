<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>example-plugin</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <qpare.version>0.1.0</qpare.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.qpare</groupId>
      <artifactId>qpare-grammar</artifactId>
      <version>${qpare.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.qpare</groupId>
      <artifactId>qpare-passes</artifactId>
      <version>${qpare.version}</version>
    </dependency>
  </dependencies>
</project>
