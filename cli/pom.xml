<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.gradus</groupId>
    <artifactId>gradus</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>gradus-cli</artifactId>
  <description>The gradus command.</description>

  <dependencies>
    <dependency>
      <groupId>dev.gradus</groupId>
      <artifactId>gradus-client</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.gradus</groupId>
      <artifactId>gradus-server</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.gradus</groupId>
      <artifactId>gradus-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>dev.gradus</groupId>
      <artifactId>gradus-common</artifactId>
      <scope>test</scope>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
