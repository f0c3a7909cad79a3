# What `pip install --no-build-isolation .` needs, with no root.
name: fvslab-python
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python
  - pip
  - gxx
  - cmake
  - ninja
  - pybind11
  - scikit-build-core
  - cadical
  - coin-or-clp
  - fmt
  # For the tests and the benchmark.
  - networkx
  - numpy
  - pytest
  - python-igraph>=1
  - scipy
