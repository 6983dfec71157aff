apiVersion: v1
kind: ServiceAccount
metadata:
  name: orleansgraph
  annotations:
    azure.workload.identity/client-id: CLIENT_ID
