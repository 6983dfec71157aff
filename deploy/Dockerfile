# From the root of the repository: docker build -f deploy/Dockerfile -t orleansgraph .

FROM ubuntu:24.04 AS build
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY .editorconfig Directory.Build.props Directory.Packages.props LICENSE global.json ./
COPY src src
RUN dotnet publish src/OrleansGraph.Cli -c Release -o /app \
    -p:RestoreLockedMode=true -p:UseAppHost=false -p:RunAnalyzers=false

FROM ubuntu:24.04
# Snapshots are aligned to the calendar of a graph's time zone, which needs tzdata.
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
    aspnetcore-runtime-10.0 ca-certificates tzdata \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 1654 --user-group --create-home orleansgraph \
 && install -d -o orleansgraph -g orleansgraph /data
COPY --from=build /app /app

# Kubernetes can tell that a user is not root only from a number.
USER 1654:1654
EXPOSE 5080
ENTRYPOINT ["dotnet", "/app/OrleansGraph.Cli.dll"]
CMD ["serve", "--data", "/data", "--urls", "http://0.0.0.0:5080"]
