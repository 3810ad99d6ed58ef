# Set POSTGRES_PASSWORD and CHP_API_KEYS, in the environment or in .env, then:
#   docker compose up --build --scale worker=3
x-node: &node
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    db:
      condition: service_healthy

# A setting without a value is passed on where the environment or .env has it, and otherwise keeps its default.
x-settings: &settings
  SPRING_DATASOURCE_URL: jdbc:postgresql://db:5432/chp
  SPRING_DATASOURCE_USERNAME: chp
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
  CHP_API_KEYS: ${CHP_API_KEYS?set CHP_API_KEYS}
  CHP_READ_ONLY_KEYS:
  CHP_ALLOW_UNAUTHENTICATED:
  CHP_ALLOWED_HOSTS:
  CHP_TRUSTED_PROXIES:
  CHP_SOLVER_THREADS:
  CHP_SOLVER_MEMORY_MB:
  CHP_QUEUE_LIMIT:
  CHP_HEARTBEAT:
  CHP_RETENTION:
  CHP_WEBHOOK_URLS:
  CHP_WEBHOOK_SECRET:

services:
  db:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_DB: chp
      POSTGRES_USER: chp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - db:/var/lib/postgresql
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "chp", "-d", "chp"]
      interval: 3s
      retries: 20

  api:
    <<: *node
    environment:
      <<: *settings
      CHP_WORKERS: 0
    ports:
      - "${CHP_PUBLISH:-127.0.0.1:8080}:8080"

  worker:
    <<: *node
    environment:
      <<: *settings
      CHP_WORKERS: ${CHP_WORKERS:-1}

volumes:
  db:
