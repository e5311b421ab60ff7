<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.relmodel</groupId>
    <artifactId>relmodel</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.relmodel.dsl.ide</artifactId>
  <description>Editing services, background solving and the language server</description>

  <dependencies>
    <dependency>
      <groupId>org.relmodel</groupId>
      <artifactId>org.relmodel.dsl</artifactId>
    </dependency>
    <dependency>
      <groupId>org.relmodel</groupId>
      <artifactId>org.relmodel.report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark</artifactId>
    </dependency>
  </dependencies>
</project>
