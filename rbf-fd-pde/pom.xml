<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.rbf4j</groupId>
    <artifactId>rbf4j</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>rbf-fd-pde</artifactId>
  <description>Regions, nodes, and RBF-FD solvers for Poisson and heat equations.</description>

  <properties>
    <module.name>org.rbf4j.pde</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rbf4j</groupId>
      <artifactId>rbf-shape</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tinfour</groupId>
      <artifactId>TinfourCore</artifactId>
      <version>2.1.8</version>
    </dependency>
    <dependency>
      <groupId>edu.mines.jtk</groupId>
      <artifactId>edu-mines-jtk</artifactId>
      <version>1.0.0</version>
      <!-- Its tetrahedra need none of its graphics or native code. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.rbf4j</groupId>
      <artifactId>rbf-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
