<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.gradus</groupId>
    <artifactId>gradus</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>gradus-bench</artifactId>
  <description>Benchmarks, comparisons with peers and the papers' experiments.</description>

  <dependencies>
    <dependency>
      <groupId>dev.gradus</groupId>
      <artifactId>gradus-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.gradus</groupId>
      <artifactId>gradus-common</artifactId>
      <scope>test</scope>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
