<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.relmodel</groupId>
    <artifactId>relmodel</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>org.relmodel.api</artifactId>
  <description>The supported Java interface</description>

  <properties>
    <doclint>all,-missing</doclint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.relmodel</groupId>
      <artifactId>org.relmodel.dsl</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Installs into a repository of the test's own, so that the user's stays as it is. -->
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
            </goals>
            <configuration>
              <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <systemPropertyVariables>
                <mvn>${maven.home}/bin/mvn</mvn>
                <plugins>${settings.localRepository}</plugins>
                <version>${project.version}</version>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
