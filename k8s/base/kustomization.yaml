# Apply an overlay. It adds the secret orleansgraph-storage; the operator creates orleansgraph and orleansgraph-tls.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - service-account.yaml
  - deployment.yaml
  - service.yaml
  - gateway-service.yaml
  - disruption-budget.yaml
  - autoscaler.yaml
  - network-policy.yaml
