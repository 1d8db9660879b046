<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tributary</groupId>
    <artifactId>tributary</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>formats</artifactId>
  <description>Bytes to edges and queries, and results to bytes. Not public API</description>

  <properties>
    <banned.first>org.apache.flink:*</banned.first>
    <banned.second>org.apache.kafka:*</banned.second>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>connectivity-core</artifactId>
    </dependency>
    <!-- For its plain types only. Flink is provided there, and so is not on this class path. -->
    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>flink-operator</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>

    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>connectivity-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
