<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tributary</groupId>
    <artifactId>tributary</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>connectivity-core</artifactId>
  <description>The engine: forest, algorithms, id dictionary, snapshot format and stream generators</description>

  <properties>
    <jit.level>4</jit.level>
    <banned.first>org.apache.flink</banned.first>
    <banned.second>org.apache.kafka</banned.second>
    <library.skip>false</library.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <version>8.5.18</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Shares the breadth-first oracle with the other modules' tests. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
              <includes>
                <include>io/tributary/testing/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
