# Kafka, a Flink cluster, the job and the look-up server, for one machine. Build the jar first; docs/operating.md has the steps.

x-flink: &flink
  image: flink:2.2.1-scala_2.12-java17
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      rest.address: jobmanager
      jobmanager.memory.process.size: 1g
      taskmanager.memory.process.size: 3g
      taskmanager.memory.managed.size: 0m
      taskmanager.numberOfTaskSlots: 1
      parallelism.default: 2
      heartbeat.interval: 2s
      heartbeat.timeout: 30s
      execution.checkpointing.savepoint-dir: file:///data/savepoints
    JOB_ARGUMENTS: >-
      run --bootstrap-servers kafka:19092
      --edges kafka:edges --queries kafka:queries
      --answers kafka:answers --merges kafka:merges --rejects kafka:rejects
      --paths --exactly-once --state-dir /data/state
  volumes:
    - flink-data:/data
    - ./flink-job/target:/opt/tributary:ro

services:
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes:
      - kafka-data:/var/lib/kafka/data
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --list
      interval: 10s
      timeout: 20s
      retries: 12

  # The edge topic keeps everything, so that the graph can always be rebuilt from it.
  topics:
    image: apache/kafka:4.2.0
    depends_on:
      kafka:
        condition: service_healthy
    entrypoint: [bash, -ec]
    command:
      - |
        create() { /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --create --if-not-exists --topic "$$@"; }
        create edges --partitions 4 --config retention.ms=-1
        for topic in queries answers merges rejects; do create "$$topic" --partitions 2; done

  # A new volume belongs to root, and Flink runs as the user flink.
  permissions:
    <<: *flink
    user: root
    entrypoint: [chown, "flink:flink", /data]

  jobmanager:
    <<: *flink
    command: jobmanager
    restart: unless-stopped
    depends_on:
      permissions:
        condition: service_completed_successfully
    ports:
      - 127.0.0.1:8081:8081
    healthcheck:
      test: bash -c '</dev/tcp/jobmanager/8081'
      interval: 5s
      retries: 24

  taskmanager:
    <<: *flink
    command: taskmanager
    restart: unless-stopped
    scale: 2
    depends_on:
      jobmanager:
        condition: service_healthy
    healthcheck:
      test: grep -qs 'TaskManager[R]unner' /proc/1/cmdline
      interval: 10s
      retries: 12

  # Submits the job unless it is there already. It resumes from the newest checkpoint in the state directory.
  job:
    <<: *flink
    depends_on:
      topics:
        condition: service_completed_successfully
      taskmanager:
        condition: service_healthy
    command:
      - bash
      - -ec
      - |
        jobs=$$(flink list)
        grep -q ' : tributary (' <<<"$$jobs" || flink run --detached /opt/tributary/tributary-job.jar $$JOB_ARGUMENTS
    user: flink

# Look-ups and the page. Inside its container it must listen on every address, and it is published on loopback only.
  server:
    <<: *flink
    restart: unless-stopped
    depends_on:
      topics:
        condition: service_completed_successfully
      permissions:
        condition: service_completed_successfully
    ports:
      - 127.0.0.1:8080:8080
    command:
      - bash
      - -ec
      - |
        [ -s /data/token ] || (umask 077 && head -c 18 /dev/urandom | base64 >/data/token)
        exec java -Xmx512m -jar /opt/tributary/tributary-local.jar serve --bootstrap-servers kafka:19092 \
          --queries kafka:queries --answers kafka:answers --host 0.0.0.0 --token-file /data/token
    user: flink

volumes:
  kafka-data:
  flink-data:
