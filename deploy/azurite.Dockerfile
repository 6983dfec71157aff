# Azurite stands in for Azure Storage in development. Its key is public, so it must hold nothing of value.
# From the root of the repository: docker build -f deploy/azurite.Dockerfile -t orleansgraph-azurite deploy

FROM node:20-slim
RUN npm install --global azurite@3.35.0 \
 && npm cache clean --force \
 && install -d -o node -g node /data
USER 1000:1000
EXPOSE 10000 10002
ENTRYPOINT ["azurite", "--location", "/data", "--blobHost", "0.0.0.0", "--tableHost", "0.0.0.0", \
    "--silent", "--skipApiVersionCheck", "--disableTelemetry", "--disableProductStyleUrl"]
