# Two small silos on an Azurite whose data goes with its pod.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: orleansgraph
resources:
  - ../../base
  - azurite.yaml
patches:
  - path: small-silos.yaml
  - path: few-silos.yaml
secretGenerator:
  # The key is the one that Azurite publishes for development.
  - name: orleansgraph-storage
    literals:
      - "account=DefaultEndpointsProtocol=http;AccountName=devstoreaccount1;\
        AccountKey=Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==;\
        BlobEndpoint=http://azurite:10000/devstoreaccount1;TableEndpoint=http://azurite:10002/devstoreaccount1"
