<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.headrace</groupId>
    <artifactId>headrace</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>api-bundle</artifactId>
  <description>The immutable model, the results and the service interfaces</description>

  <properties>
    <sdk.skip>false</sdk.skip>
  </properties>
</project>
