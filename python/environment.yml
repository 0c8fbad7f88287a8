name: covlink
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pip
  - setuptools>=77
  - jpype1=1.7.1
  - numpy
  - pandas
  # For the example notebook
  - ipykernel
  - matplotlib-base
  # For the checks
  - flake8
  - mypy
  - nbclient
  - pandas-stubs
  - pytest
  - types-setuptools
