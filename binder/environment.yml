channels:
  - conda-forge
dependencies:
  - jupyterlab=4
  - nbconvert
