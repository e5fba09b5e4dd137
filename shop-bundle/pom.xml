<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.headrace</groupId>
    <artifactId>headrace</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>shop-bundle</artifactId>
  <description>Short-term scheduling by successive LP with unit commitment</description>

  <dependencies>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>api-bundle</artifactId>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>hydraulics</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>successive-lp</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
