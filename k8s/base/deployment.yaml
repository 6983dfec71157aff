apiVersion: apps/v1
kind: Deployment
metadata:
  name: orleansgraph
spec:
  # The autoscaler owns the number of replicas. One given here would be restored by every apply.
  selector:
    matchLabels:
      app.kubernetes.io/name: orleansgraph
  # A new silo joins and settles before an old one hands over its grains.
  minReadySeconds: 15
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
  template:
    metadata:
      labels:
        app.kubernetes.io/name: orleansgraph
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/path: /metrics
        prometheus.io/port: "5080"
    spec:
      serviceAccountName: orleansgraph
      automountServiceAccountToken: false
      # The links would be variables that start with ORLEANSGRAPH_, as the server's own do.
      enableServiceLinks: false
      # This covers the pause before SIGTERM, and the 25 seconds for which a silo may drain.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: orleansgraph
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: orleansgraph
      containers:
        - name: silo
          image: orleansgraph
          imagePullPolicy: IfNotPresent
          args:
            - serve
            - --storage=azure
            - --cluster=orleansgraph
            - --urls=http://0.0.0.0:5080
            - --address=$(POD_IP)
            - --silo-port=11111
            - --gateway-port=30000
            - --threads=$(CPUS)
            - --tls-certificate=/etc/orleansgraph/tls/tls.crt
            - --tls-key=/etc/orleansgraph/tls/tls.key
            - --tls-ca=/etc/orleansgraph/tls/ca.crt
            - --log-format=json
          env:
            - name: POD_IP
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
            - name: CPUS
              valueFrom:
                resourceFieldRef:
                  resource: requests.cpu
            - name: ORLEANSGRAPH_ADMIN_KEY
              valueFrom:
                secretKeyRef:
                  name: orleansgraph
                  key: admin-key
            - name: ORLEANSGRAPH_CLUSTER_SECRET
              valueFrom:
                secretKeyRef:
                  name: orleansgraph
                  key: cluster-secret
            - name: ORLEANSGRAPH_AZURE_STORAGE
              valueFrom:
                secretKeyRef:
                  name: orleansgraph-storage
                  key: account
          ports:
            - name: http
              containerPort: 5080
            - name: silo
              containerPort: 11111
            - name: gateway
              containerPort: 30000
          # HTTP opens once the silo has joined, which can mean waiting for dead silos to be given up on.
          startupProbe:
            httpGet:
              path: /health/live
              port: http
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 100
          # This depends on the process alone, so that an outage of the storage restarts nothing.
          livenessProbe:
            httpGet:
              path: /health/live
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet:
              path: /health/ready
              port: http
            periodSeconds: 5
            timeoutSeconds: 4
            failureThreshold: 3
          lifecycle:
            # Services go on sending requests for a moment after a pod is deleted.
            preStop:
              sleep:
                seconds: 5
          # There is no CPU limit, since a throttled silo answers its peers late and risks being voted dead.
          resources:
            requests:
              cpu: "2"
              memory: 4Gi
            limits:
              memory: 4Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tls
              mountPath: /etc/orleansgraph/tls
              readOnly: true
            - name: scratch
              mountPath: /tmp
      volumes:
        - name: tls
          secret:
            secretName: orleansgraph-tls
            defaultMode: 288 # 0440
        - name: scratch
          emptyDir:
            sizeLimit: 2Gi
