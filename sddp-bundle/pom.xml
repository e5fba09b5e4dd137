<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.headrace</groupId>
    <artifactId>headrace</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>sddp-bundle</artifactId>
  <description>Water values for cascades by stochastic dual dynamic programming</description>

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
      <artifactId>test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>sdp-bundle</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>simulation-bundle</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>shop-bundle</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>sharm-bundle</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>scenario-bundle</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.headrace</groupId>
      <artifactId>successive-lp</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
