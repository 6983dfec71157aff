apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: orleansgraph
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: orleansgraph
