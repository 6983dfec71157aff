apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: orleansgraph
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: orleansgraph
  minReplicas: 3
  maxReplicas: 12
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 70
  behavior:
    # A silo that leaves takes its cache with it, so they leave late and one at a time.
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - type: Pods
          value: 1
          periodSeconds: 120
