# A .NET client connects to each silo at its own address, so this name stands for the addresses of all ready pods.
apiVersion: v1
kind: Service
metadata:
  name: orleansgraph-gateway
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: orleansgraph
  ports:
    - name: gateway
      port: 30000
      targetPort: gateway
