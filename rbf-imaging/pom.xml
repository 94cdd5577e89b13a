<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rbf4j</groupId>
    <artifactId>rbf4j</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>rbf-imaging</artifactId>
  <description>Zoom, lens distortion and its correction, and image files.</description>

  <properties>
    <module.name>org.rbf4j.imaging</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rbf4j</groupId>
      <artifactId>rbf-shape</artifactId>
    </dependency>
    <dependency>
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-jpeg</artifactId>
      <version>3.15.0</version>
    </dependency>
    <dependency>
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-tiff</artifactId>
      <version>3.15.0</version>
    </dependency>
    <dependency>
      <groupId>com.drewnoakes</groupId>
      <artifactId>metadata-extractor</artifactId>
      <version>2.22.0</version>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.5</version>
    </dependency>
    <dependency>
      <groupId>org.rbf4j</groupId>
      <artifactId>rbf-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
