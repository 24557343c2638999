# What the client's checks need, on the oldest Python that it supports. The client itself needs none of it.
name: leastcore
channels: [conda-forge]
dependencies:
  - python=3.10
  - ipykernel
  - mypy=1.20
  - nbclient
  - numpy
  - pandas
  - pandas-stubs
  - pulp
  - pyomo
  - pytest
  - ruff=0.16
  - scikit-learn
  - tqdm
