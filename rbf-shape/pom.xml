<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rbf4j</groupId>
    <artifactId>rbf4j</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>rbf-shape</artifactId>
  <description>Shape selectors, the fallback and automatic tuning.</description>

  <properties>
    <module.name>org.rbf4j.shape</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rbf4j</groupId>
      <artifactId>rbf-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>4.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.rbf4j</groupId>
      <artifactId>rbf-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
