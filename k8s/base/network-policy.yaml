# Egress is left open, since the addresses of the storage, the collector and the webhooks are the operator's to know.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: orleansgraph
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: orleansgraph
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: silo
      from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: orleansgraph
    - ports:
        - port: gateway
      from:
        - namespaceSelector:
            matchLabels:
              orleansgraph/gateway: allowed
    - ports:
        - port: http
      from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              orleansgraph/http: allowed
