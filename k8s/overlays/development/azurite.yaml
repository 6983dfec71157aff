apiVersion: apps/v1
kind: Deployment
metadata:
  name: azurite
spec:
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: azurite
  template:
    metadata:
      labels:
        app.kubernetes.io/name: azurite
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        fsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: azurite
          image: orleansgraph-azurite
          imagePullPolicy: IfNotPresent
          ports:
            - name: blob
              containerPort: 10000
            - name: table
              containerPort: 10002
          readinessProbe:
            tcpSocket:
              port: table
            periodSeconds: 3
          resources:
            requests:
              cpu: 250m
              memory: 512Mi
            limits:
              memory: 2Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: data
              mountPath: /data
      volumes:
        - name: data
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: azurite
spec:
  selector:
    app.kubernetes.io/name: azurite
  ports:
    - name: blob
      port: 10000
      targetPort: blob
    - name: table
      port: 10002
      targetPort: table
---
# Its key is public, so only the silos may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: azurite
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: azurite
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: blob
        - port: table
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: orleansgraph
