# Azure Storage by workload identity. Replace REGISTRY and ACCOUNT here, and CLIENT_ID in identity.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: orleansgraph
resources:
  - ../../base
patches:
  - path: identity.yaml
  - path: use-identity.yaml
images:
  - name: orleansgraph
    newName: REGISTRY/orleansgraph
    newTag: 0.1.0
secretGenerator:
  # An address holds no secret. A connection string, which does, belongs in a secret made outside the repository.
  - name: orleansgraph-storage
    literals:
      - account=https://ACCOUNT.blob.core.windows.net
