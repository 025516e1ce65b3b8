<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lyapcert</groupId>
    <artifactId>lyapcert-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lyapcert-export-lean</artifactId>
  <description>Prints a proof outline as a Lean 4 project, linked to optlib</description>

  <dependencies>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-outline</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-search</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
