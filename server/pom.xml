<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>sheldon</groupId>
    <artifactId>sheldon-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>sheldon</artifactId>

  <build>
    <finalName>sheldon</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <!-- Tests see neither the developer's git settings nor their Claude Code folder. -->
          <environmentVariables>
            <LC_ALL>C.UTF-8</LC_ALL>
            <HOME>${project.build.directory}/test-home</HOME>
            <CLAUDE_CONFIG_DIR>${project.build.directory}/test-home/.claude</CLAUDE_CONFIG_DIR>
            <XDG_CONFIG_HOME>${project.build.directory}/test-home/.config</XDG_CONFIG_HOME>
            <GIT_CONFIG_NOSYSTEM>1</GIT_CONFIG_NOSYSTEM>
            <SHELDON_NOTIFY>off</SHELDON_NOTIFY>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
