apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: orleansgraph
spec:
  minReplicas: 2
  maxReplicas: 3
