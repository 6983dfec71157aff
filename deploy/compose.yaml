# Three silos on Azurite, for development. Set the two secrets below, then: docker compose -f deploy/compose.yaml up
name: orleansgraph

x-silo: &silo
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    ORLEANSGRAPH_ADMIN_KEY: ${ORLEANSGRAPH_ADMIN_KEY:?Set it to a long random text.}
    ORLEANSGRAPH_CLUSTER_SECRET: ${ORLEANSGRAPH_CLUSTER_SECRET:?Set it to a long random text.}
    # The key is the one that Azurite publishes for development.
    ORLEANSGRAPH_AZURE_STORAGE: "DefaultEndpointsProtocol=http;AccountName=devstoreaccount1;\
      AccountKey=Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==;\
      BlobEndpoint=http://azurite:10000/devstoreaccount1;TableEndpoint=http://azurite:10002/devstoreaccount1"
  depends_on:
    azurite:
      condition: service_healthy
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  # A silo that was voted dead ends, and must come back as a new one.
  restart: unless-stopped
  stop_grace_period: 35s

services:
  azurite:
    build:
      context: .
      dockerfile: azurite.Dockerfile
    volumes: ["azurite:/data"]
    healthcheck:
      # Tables are the last service that it starts.
      test: [CMD, node, -e, "require('net').connect(10002, '127.0.0.1', () => process.exit())"]
      interval: 2s
      retries: 30
    networks:
      default:
        ipv4_address: 172.29.80.10

  silo1:
    <<: *silo
    command: [serve, --storage, azure, --urls, "http://0.0.0.0:5080", --address, 172.29.80.11,
              --silo-port, "11111", --gateway-port, "30000", --dashboard]
    ports: ["127.0.0.1:5080:5080"]
    networks:
      default:
        ipv4_address: 172.29.80.11

  silo2:
    <<: *silo
    command: [serve, --storage, azure, --urls, "http://0.0.0.0:5080", --address, 172.29.80.12,
              --silo-port, "11111", --gateway-port, "30000", --dashboard]
    ports: ["127.0.0.1:5081:5080"]
    networks:
      default:
        ipv4_address: 172.29.80.12

  silo3:
    <<: *silo
    command: [serve, --storage, azure, --urls, "http://0.0.0.0:5080", --address, 172.29.80.13,
              --silo-port, "11111", --gateway-port, "30000", --dashboard]
    ports: ["127.0.0.1:5082:5080"]
    networks:
      default:
        ipv4_address: 172.29.80.13

# A silo gives the others its IP address, so each has a fixed one.
networks:
  default:
    ipam:
      config:
        - subnet: 172.29.80.0/24

volumes:
  azurite: {}
