# From the project's root: docker build -f docker/Dockerfile -t coincide .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY pom.xml LICENSE ./
COPY schemas schemas
COPY libraries libraries
COPY detector-app detector-app
# No warm-up, since the classes that it keeps would fit only this stage's Java.
RUN --mount=type=cache,target=/root/.m2 mvn -B -ntp -q -Dquick -Dmaven.test.skip=true -Dexec.skip=true package \
    && mv detector-app/target/dist/coincide /coincide \
    && mkdir /third-party \
    && find /coincide/lib -name '*.jar' ! -name 'coincide*' -exec mv -t /third-party {} +

# Ubuntu, for the glibc that RocksDB's native library is built against.
FROM eclipse-temurin:17-jre-noble
RUN useradd --uid 10001 --gid 0 --no-create-home --home-dir /var/lib/coincide coincide \
    && install -d -o 10001 -g 0 -m 0770 /var/lib/coincide
# The libraries are nearly all of the size and seldom change, so a new version need not bring them again.
COPY --from=build /third-party /opt/coincide/lib
COPY --from=build /coincide /opt/coincide
COPY docker/healthcheck /opt/coincide/bin/healthcheck

# Half of the memory is left to RocksDB, which lives outside the heap.
ENV JAVA_OPTS=-XX:MaxRAMPercentage=50 \
    COINCIDE_STATE_DIR=/var/lib/coincide \
    COINCIDE_HTTP_HOST=0.0.0.0 \
    COINCIDE_HTTP_PORT=8080 \
    PATH=/opt/coincide/bin:$PATH

USER 10001
WORKDIR /var/lib/coincide
VOLUME /var/lib/coincide
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=5m CMD ["/opt/coincide/bin/healthcheck"]
ENTRYPOINT ["/opt/coincide/bin/coincide"]
CMD ["run"]
