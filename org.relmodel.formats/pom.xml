<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.relmodel</groupId>
    <artifactId>relmodel</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.relmodel.formats</artifactId>
  <description>Readers and writers for the languages of other programs</description>

  <dependencies>
    <dependency>
      <groupId>org.relmodel</groupId>
      <artifactId>org.relmodel.analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.xtext</groupId>
      <artifactId>org.eclipse.xtext.xbase.lib</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.xtext</groupId>
        <artifactId>xtend-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <javaSourceVersion>${maven.compiler.release}</javaSourceVersion>
              <outputDirectory>${project.build.directory}/xtend-gen</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
