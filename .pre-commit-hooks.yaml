# pre-commit names every changed YAML file, so --only-cesm is what keeps the hooks off the others.
- id: cesm-check
  name: Check CESM datasets
  description: Finds the mistakes in CESM energy-system datasets.
  entry: cesm-lsp check --only-cesm
  language: python
  types: [yaml]
  require_serial: true
  minimum_pre_commit_version: "2.9.2"
- id: cesm-format
  name: Format CESM datasets
  description: Makes the indentation and spacing of CESM datasets consistent.
  entry: cesm-lsp format --only-cesm
  language: python
  types: [yaml]
  require_serial: true
  minimum_pre_commit_version: "2.9.2"
