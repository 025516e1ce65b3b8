<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lyapcert</groupId>
    <artifactId>lyapcert-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lyapcert-search</artifactId>
  <description>The searches for proofs and counterexamples</description>

  <dependencies>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-verifier</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>55.2.0</version>
    </dependency>
  </dependencies>
</project>
