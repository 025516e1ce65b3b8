<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lyapcert</groupId>
    <artifactId>lyapcert-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <!-- The coordinates under which the public API was released. -->
  <artifactId>lyapcert-prover</artifactId>
  <description>The public API, with audits, sweeps, plots and exports</description>

  <dependencies>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-search</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-export-coq</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-export-lean</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <version>1.19</version>
    </dependency>
  </dependencies>
</project>
