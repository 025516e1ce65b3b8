<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lyapcert</groupId>
    <artifactId>lyapcert-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lyapcert-symbolic</artifactId>
  <description>Exact coefficients, vectors and Gram forms (trusted)</description>

  <dependencies>
    <dependency>
      <groupId>cc.redberry</groupId>
      <artifactId>rings</artifactId>
      <version>2.5.8</version>
    </dependency>
  </dependencies>
</project>
