<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tributary</groupId>
    <artifactId>tributary</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>flink-kafka</artifactId>
  <description>Kafka sources that give write-then-ask answers, for any DataStream job</description>

  <properties>
    <banned.first>org.apache.flink:flink-runtime:*:*:compile</banned.first>
    <banned.second>io.tributary:formats</banned.second>
    <library.skip>false</library.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>flink-operator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-connector-kafka</artifactId>
      <version>5.0.0-2.2</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-connector-base</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-streaming-java</artifactId>
      <version>${flink.version}</version>
      <scope>provided</scope>
    </dependency>
  <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>connectivity-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
