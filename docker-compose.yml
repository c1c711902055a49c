# docker compose up --detach --wait          start everything
# docker compose run --rm producer [FILE]    send files from this folder, or the demo
# docker compose run --rm taxiway status     any other command
# docker compose --env-file infra/cassandra.env ...    any of these, with Cassandra too
# See docs/deployment.md.
name: taxiway

x-environment: &environment
  KAFKA_BROKERS: kafka:19092
  SCHEMA_REGISTRY_URL: http://schema-registry:8081
  MYSQL_URL: mysql://taxiway@mysql:3306/taxiway
  # Without ' or \: MySQL's image puts the password into its SQL unescaped, and then never turns healthy.
  MYSQL_PASSWORD: &mysql-password ${TAXIWAY_MYSQL_PASSWORD:-taxiway}
  # MySQL 8.4's log-in needs TLS. The server signs its own certificate, so there is nothing to verify it against.
  MYSQL_TLS: encrypt
  TAXIWAY_PLUGINS: /plugins
  # These come from your shell or from .env, if they are set there.
  TAXIWAY_MODE:
  TAXIWAY_FLIGHT_WINDOW:
  TAXIWAY_FLIGHT_PLANES:
  TAXIWAY_FLIGHT_DISORDER:
  TAXIWAY_TAXI_WINDOW:
  TAXIWAY_TAXI_PEOPLE:
  TAXIWAY_TAXI_DISORDER:
  TAXIWAY_DISRUPTION_FLIGHTS:
  TAXIWAY_DISRUPTION_PERCENT:
  TAXIWAY_UNUSUAL_TRIPS:
  TAXIWAY_WORD_DISORDER:
  TAXIWAY_IDLE_TIMEOUT:
  TAXIWAY_CLOSE_AFTER:
  TAXIWAY_LIVE_RETENTION:
  TAXIWAY_JOBS:
  TAXIWAY_PARTITIONS:
  TAXIWAY_TOPICS:
  TAXIWAY_GROUP:
  TAXIWAY_LOG_LEVEL:
  CASSANDRA_URL:
  CASSANDRA_USER:
  CASSANDRA_PASSWORD:
  CASSANDRA_DATACENTER:
  CASSANDRA_TLS:
  CASSANDRA_TLS_CA:

x-container: &container # Only `setup` builds it: several builds of one tag at once can collide.
  image: taxiway:local
  pull_policy: never
  environment: *environment
  volumes:
    # Without a folder of yours it is an empty volume, which any user can read.
    - &plugins ${TAXIWAY_PLUGIN_FOLDER:-no-plugins}:/plugins:ro
  user: ${TAXIWAY_USER:-1000:1000}
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-service: &service
  <<: *container
  environment: &service-environment
    <<: *environment
    TAXIWAY_HTTP_PORT: "8080"
    # In a container the dashboard cannot tell that it is published on loopback, and would answer to any name.
    TAXIWAY_DASHBOARD_HOSTS: ${TAXIWAY_DASHBOARD_HOSTS:-localhost}
  depends_on: &after-setup
    setup: { condition: service_completed_successfully }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 10s
    timeout: 5s
    start_period: 2m
  restart: unless-stopped
  # A service gives itself 20 s to commit and leave its group.
  stop_grace_period: 25s

x-command: &command
  <<: *container
  profiles: [commands]
  working_dir: /data
  volumes:
    - *plugins
    - ${TAXIWAY_DATA:-.}:/data:ro
    # Input is sorted here, and large queries spill here. A tmpfs would put it in memory.
    - /tmp

services:
  kafka:
    image: apache/kafka:4.2.1
    environment:
      # With any property given here the image ignores its own file, so the set must be whole.
      CLUSTER_ID: TY3hI8BLuqsRFXDOEMIQUg
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_LISTENERS: INTERNAL://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INTERNAL://kafka:19092,HOST://127.0.0.1:${TAXIWAY_KAFKA_PORT:-9092}
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INTERNAL:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data/log
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
    ports: ["127.0.0.1:${TAXIWAY_KAFKA_PORT:-9092}:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 30s
      start_period: 2m
    restart: unless-stopped
    stop_grace_period: 1m

  schema-registry:
    image: confluentinc/cp-schema-registry:8.2.0
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: "1"
    ports: ["127.0.0.1:${TAXIWAY_REGISTRY_PORT:-8081}:8081"]
    depends_on:
      kafka: { condition: service_healthy }
    healthcheck:
      test: [CMD, ub, http-ready, "http://localhost:8081/subjects", "5"]
      interval: 10s
      timeout: 10s
      start_period: 2m
    restart: unless-stopped

  mysql:
    image: mysql:8.4
    environment:
      MYSQL_DATABASE: taxiway
      MYSQL_USER: taxiway
      MYSQL_PASSWORD: *mysql-password
      MYSQL_RANDOM_ROOT_PASSWORD: "yes"
    ports: ["127.0.0.1:${TAXIWAY_MYSQL_PORT:-3306}:3306"]
    volumes: ["mysql:/var/lib/mysql"]
    healthcheck:
      # A real query over TCP: a ping passes though access is denied, and the socket answers before set-up is done.
      test: [CMD-SHELL, 'MYSQL_PWD="$$MYSQL_PASSWORD" mysql -h 127.0.0.1 -u taxiway -e "SELECT 1" taxiway']
      interval: 5s
      timeout: 5s
      start_period: 3m
    restart: unless-stopped
    stop_grace_period: 1m

  cassandra:
    image: cassandra:5.0
    profiles: [cassandra]
    environment:
      # Without these it sizes its heap by the machine's memory.
      MAX_HEAP_SIZE: 512M
      HEAP_NEWSIZE: 128M
    ports: ["127.0.0.1:${TAXIWAY_CASSANDRA_PORT:-9042}:9042"]
    volumes: ["cassandra:/var/lib/cassandra"]
    healthcheck:
      test: [CMD, cqlsh, -e, "SELECT release_version FROM system.local"]
      interval: 15s
      timeout: 30s
      start_period: 5m
    restart: unless-stopped
    stop_grace_period: 1m

  setup:
    <<: *container
    build: { context: ., dockerfile: infra/Dockerfile }
    command: [setup]
    depends_on:
      kafka: { condition: service_healthy }
      schema-registry: { condition: service_healthy }
      mysql: { condition: service_healthy }
      cassandra: { condition: service_healthy, required: false }

  enrichment:
    <<: *service
    command: [service, enrichment]
    # It keeps the chunks of history that it has read in /tmp.
    volumes: [*plugins, /tmp]

  aggregation:
    <<: *service
    command: [service, aggregation]

  anomaly-detection:
    <<: *service
    command: [service, anomaly-detection]

  mysql-sink:
    <<: *service
    command: [service, mysql-sink]

  cassandra-sink:
    <<: *service
    command: [service, cassandra-sink]
    # The second is for a Cassandra of your own.
    profiles: [cassandra, cassandra-sink]

  notifier:
    <<: *service
    command: [service, notifier]
    environment:
      <<: *service-environment
      TAXIWAY_WEBHOOKS:
      TAXIWAY_WEBHOOK_SECRET:

  ingest:
    <<: *service
    command: [service, ingest]
    environment:
      <<: *service-environment
      # A container listens beyond its own loopback, where the service needs a token.
      TAXIWAY_INGEST_TOKEN: ${TAXIWAY_INGEST_TOKEN:-taxiway}
    ports: ["127.0.0.1:${TAXIWAY_INGEST_PORT:-8082}:8080"]

  dashboard:
    <<: *service
    command: [service, dashboard]
    # Downloads, and the history that explains a row, pass through /tmp.
    volumes: [*plugins, /tmp]
    ports: ["127.0.0.1:${TAXIWAY_DASHBOARD_PORT:-8080}:8080"]

  producer:
    <<: *command
    entrypoint: [node, /app/dist/taxiway.js, produce, --wait]
    command: [--demo]
    # Not on the services: `run` would put back their scale and settings.
    depends_on: *after-setup

  taxiway:
    <<: *command

  prometheus:
    build: infra/prometheus
    ports: ["127.0.0.1:${TAXIWAY_PROMETHEUS_PORT:-9090}:9090"]
    volumes: ["prometheus:/prometheus"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
      interval: 10s
      timeout: 5s
      start_period: 1m
    restart: unless-stopped

  grafana:
    build: infra/grafana
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_SECURITY_ADMIN_PASSWORD: ${TAXIWAY_GRAFANA_PASSWORD:-admin}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/taxiway.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    ports: ["127.0.0.1:${TAXIWAY_GRAFANA_PORT:-3000}:3000"]
    volumes: ["grafana:/var/lib/grafana"]
    depends_on:
      prometheus: { condition: service_healthy }
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      timeout: 5s
      start_period: 2m
    restart: unless-stopped

volumes:
  no-plugins:
  kafka:
  mysql:
  cassandra:
  prometheus:
  grafana:
