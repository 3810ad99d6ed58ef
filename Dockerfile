# Builds with or without BuildKit.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml ./
COPY db db
COPY src/main src/main
RUN mvn --batch-mode --no-transfer-progress package -Dmaven.test.skip=true

# glibc: OR-Tools has no build for Alpine's musl.
FROM eclipse-temurin:17-jre-noble
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin chp \
 && install -d -o chp -g chp -m 700 /data
COPY --from=build /build/target/chp-scheduler.jar /app/chp-scheduler.jar
USER 10001
# A container must listen beyond loopback, so it starts only with CHP_API_KEYS.
ENV SERVER_ADDRESS=0.0.0.0 CHP_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=90s CMD curl -fsS "http://127.0.0.1:${SERVER_PORT:-8080}/actuator/health" || exit 1
ENTRYPOINT ["java", "-Xmx512m", "-jar", "/app/chp-scheduler.jar"]
