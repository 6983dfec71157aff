# Azure's webhook gives a pod with this label a projected token of its own, and the AZURE_ variables that name it.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: orleansgraph
spec:
  template:
    metadata:
      labels:
        azure.workload.identity/use: "true"
