# Silos find each other through their storage, and never call the Kubernetes API.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: orleansgraph
automountServiceAccountToken: false
