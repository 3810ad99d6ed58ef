<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%d{HH:mm:ss} %p %logger{0}: %m%n</pattern>
    </encoder>
  </appender>
  <!-- It logs an error where it finds no Docker, and the tests then use the embedded PostgreSQL. -->
  <logger name="org.testcontainers.dockerclient" level="off"/>
  <root level="warn">
    <appender-ref ref="console"/>
  </root>
</configuration>
