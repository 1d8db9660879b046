<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tributary</groupId>
    <artifactId>tributary</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>flink-job</artifactId>
  <description>The job: the command line, and the wiring of a run</description>

  <properties>
    <banned.first>org.apache.kafka:kafka_2.13</banned.first>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>flink-operator</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>flink-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>formats</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>server</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-clients</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-connector-files</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>

    <dependency>
      <groupId>io.tributary</groupId>
      <artifactId>connectivity-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <transformers>
            <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
            <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
              <projectName>Tributary</projectName>
              <addHeader>false</addHeader>
            </transformer>
            <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
              <mainClass>io.tributary.job.Tributary</mainClass>
              <manifestEntries>
                <Add-Opens>java.base/java.util java.base/java.lang</Add-Opens>
                <Implementation-Version>${project.version}</Implementation-Version>
              </manifestEntries>
            </transformer>
          </transformers>
          <filters>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>**/module-info.class</exclude>
                <exclude>META-INF/DEPENDENCIES</exclude>
                <exclude>META-INF/MANIFEST.MF</exclude>
              </excludes>
            </filter>
          </filters>
        </configuration>
        <executions>
          <execution>
            <id>cluster-jar</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/tributary-job.jar</outputFile>
              <!-- All that a Flink cluster does not have. It has the bzip2, LZ4 and Snappy codecs. -->
              <artifactSet>
                <includes>
                  <include>io.tributary:*</include>
                  <include>com.fasterxml.jackson.*:*</include>
                  <include>com.github.luben:zstd-jni</include>
                  <include>com.google.protobuf:protobuf-java</include>
                  <include>com.squareup.*:*</include>
                  <include>de.siegmar:fastcsv</include>
                  <include>info.picocli:picocli</include>
                  <include>it.unimi.dsi:*</include>
                  <include>org.apache.avro:avro</include>
                  <include>org.apache.flink:flink-connector-base</include>
                  <include>org.apache.flink:flink-connector-files</include>
                  <include>org.apache.flink:flink-connector-kafka</include>
                  <include>org.apache.kafka:kafka-clients</include>
                  <include>org.apache.parquet:*</include>
                  <include>org.brotli:dec</include>
                  <include>org.jetbrains.kotlin:kotlin-stdlib</include>
                  <include>org.tukaani:xz</include>
                </includes>
              </artifactSet>
              <!--
                A cluster prefers its own classes under org.apache.flink, and its connector may be another version. Kafka's
                clients keep their names, which users give in their properties; a cluster prefers the job's.
              -->
              <relocations>
                <relocation>
                  <pattern>org.apache.flink.connector.kafka</pattern>
                  <shadedPattern>io.tributary.shaded.connector.kafka</shadedPattern>
                </relocation>
              </relocations>
              <filters combine.children="append">
                <filter>
                  <artifact>org.apache.flink:flink-connector-kafka</artifact>
                  <includes>
                    <include>**/FlinkKafkaInternalProducer*</include>
                    <include>META-INF/NOTICE</include>
                  </includes>
                </filter>
              </filters>
            </configuration>
          </execution>
          <execution>
            <id>local-jar</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/tributary-local.jar</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
