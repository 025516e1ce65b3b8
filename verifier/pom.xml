<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lyapcert</groupId>
    <artifactId>lyapcert-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lyapcert-verifier</artifactId>
  <description>Checks proofs and counterexamples exactly (trusted)</description>

  <dependencies>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-symbolic</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-problem</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lyapcert</groupId>
      <artifactId>lyapcert-certificate</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apfloat</groupId>
      <artifactId>apfloat</artifactId>
      <version>1.14.0</version>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>2.0.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The limits promise a refusal within this heap. -->
          <argLine>-Dfile.encoding=UTF-8 -XX:+UseSerialGC -Xmx512m</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Puts Jazzer on the test class path, for .ci/fuzz. -->
    <profile>
      <id>fuzz</id>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
