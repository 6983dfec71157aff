apiVersion: v1
kind: Service
metadata:
  name: orleansgraph
spec:
  selector:
    app.kubernetes.io/name: orleansgraph
  ports:
    - name: http
      port: 80
      targetPort: http
