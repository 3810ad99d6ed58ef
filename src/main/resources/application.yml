server:
  address: 127.0.0.1
  # CHP_TRUSTED_PROXIES decides. Left to itself, Spring Boot trusts these headers wherever it detects a cloud.
  forward-headers-strategy: none
  tomcat:
    # A client that is still sending a body that is too large must get to read the 413.
    max-swallow-size: 256MB
    max-keep-alive-requests: -1

spring:
  application.name: chp-scheduler
  main.banner-mode: "off"
  autoconfigure.exclude: org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  jackson.default-property-inclusion: non_null
  lifecycle.timeout-per-shutdown-phase: 20s
  servlet.multipart.enabled: false
  mvc:
    async.request-timeout: 90s
    formcontent.filter.enabled: false
  task.scheduling.pool.size: 4
  datasource:
    hikari:
      # How long a call waits before it answers 503.
      connection-timeout: 3000
      validation-timeout: 1000
      data-source-properties:
        ApplicationName: chp-scheduler
        # Of the hosts in the URL, or behind its name, only one that takes writes will do.
        targetServerType: primary
        # A pooler such as PgBouncer may give each transaction another session, which lacks the prepared statement.
        prepareThreshold: 0
        # Short enough that the next host is tried within the time that a call waits.
        connectTimeout: 2
        socketTimeout: 30
        tcpKeepAlive: true
  flyway:
    connect-retries: 5
    connect-retries-interval: 3s
  jpa:
    open-in-view: false
    hibernate.ddl-auto: validate

management:
  endpoints.web.exposure.include: health,prometheus
  # A timer round each security filter slows every status poll.
  observations.enable.spring.security: false
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,db

springdoc:
  override-with-generic-response: false
  swagger-ui:
    try-it-out-enabled: true
    disable-swagger-default-url: true

logging:
  pattern.level: "%5p%replace( job=%X{job}){' job=$', ''}"
  level:
    org.hibernate: warn
    org.springdoc: error
    io.zonky: warn
    # At info, Tomcat quotes a malformed header line, which may hold a key.
    org.apache.coyote: warn
