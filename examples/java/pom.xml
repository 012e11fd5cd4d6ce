<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own, to copy. First run `mvn install -Dquick -Dmaven.test.skip` in Coincide's checkout. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>coincide-example</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <coincide.version>0.3.0</coincide.version>
    <kafka.version>4.4.0</kafka.version>
  </properties>

  <dependencies>
    <!-- For the detector in a Streams topology. It brings coincide-core, which is all that plain Java needs. -->
    <dependency>
      <groupId>io.coincide</groupId>
      <artifactId>coincide-streams</artifactId>
      <version>${coincide.version}</version>
    </dependency>
    <!-- For a producer or a consumer. -->
    <dependency>
      <groupId>io.coincide</groupId>
      <artifactId>coincide-schemas</artifactId>
      <version>${coincide.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams</artifactId>
      <version>${kafka.version}</version>
    </dependency>
    <!-- For a plug-in. -->
    <dependency>
      <groupId>io.coincide</groupId>
      <artifactId>coincide-plugin-api</artifactId>
      <version>${coincide.version}</version>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <version>${kafka.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>example</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
      </plugin>
      <!-- So that java -cp 'target/*' runs any of the programs. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
