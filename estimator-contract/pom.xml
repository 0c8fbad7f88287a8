<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covlink</groupId>
    <artifactId>covlink</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>estimator-contract</artifactId>
  <description>A test suite for each kind of plugin.</description>

  <properties>
    <javadoc.skip>false</javadoc.skip>
    <unreleased>false</unreleased>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.covlink</groupId>
      <artifactId>simulator-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
