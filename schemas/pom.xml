<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.coincide</groupId>
    <artifactId>coincide</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>coincide-schemas</artifactId>
  <name>Coincide schemas</name>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <!-- These define types that other schemas use. -->
              <imports>
                <import>${project.basedir}/src/main/avro/Alert.avsc</import>
                <import>${project.basedir}/src/main/avro/Status.avsc</import>
                <import>${project.basedir}/src/main/avro/StreamRank.avsc</import>
              </imports>
              <stringType>String</stringType>
              <createNullSafeAnnotations>true</createNullSafeAnnotations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
