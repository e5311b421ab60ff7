<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.relmodel</groupId>
    <artifactId>relmodel</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.relmodel.analysis</artifactId>
  <description>Models of any format, the queries that can be asked of them, and their results</description>

  <dependencies>
    <dependency>
      <groupId>org.relmodel</groupId>
      <artifactId>org.relmodel.engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
    </dependency>
  </dependencies>
</project>
