apiVersion: apps/v1
kind: Deployment
metadata:
  name: orleansgraph
spec:
  template:
    spec:
      containers:
        - name: silo
          resources:
            requests:
              cpu: 500m
              memory: 1Gi
            limits:
              memory: 1Gi
