<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>users</artifactId>
    <version>1</version>
  </parent>
  <artifactId>imaging</artifactId>
  <dependencies>
    <dependency>
      <groupId>org.rbf4j</groupId>
      <artifactId>rbf-imaging</artifactId>
      <version>1.2.0</version>
    </dependency>
  </dependencies>
</project>
