# Build the documentation with: mkdocs build --strict. Then open site/index.html, which needs no network.
site_name: proxysvar
site_description: Proxy-SVARs with weak proxies

nav:
  - Home: index.md
  - Start here:
      - The idea: idea.md
      - Tutorial: tutorial.md
      - Which band to report: verdict.md
      - Gallery: landmarks.md
  - How to:
      - Read your data files: data-files.md
      - Check robustness: how-to/robustness.md
      - Add projections, states and multipliers: how-to/projections.md
      - Make a figure: how-to/figures.md
      - Write a paper's empirical section: how-to/paper.md
      - Run the replication: replication.md
      - Run it on a cluster: cluster.md
  - Methods:
      - The estimators: method.md
      - The pre-test: pretest.md
      - The corrected bands: bands.md
      - Local projections: projections.md
      - Tests of the assumptions: assumptions.md
  - Evidence:
      - The replication: results/README.md
      - Its sensitivity analysis: results/sensitivity.md
      - Coverage when the VAR is right: results/coverage.md
      - Coverage when the VAR is wrong: results/projection_coverage.md
      - The tests of the assumptions: results/assumptions.md
      - Speed: results/benchmarks.md
  - Reference:
      - Python: api.md
      - Commands, tables and limits: reference.md
      - Study files: studies.md
      - The workflow's configuration: configuration.md
      - Architecture: architecture.md
      - Contributing: contributing.md

theme:
  name: material
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy, search.highlight]

extra:
  # Written by tools/site/local_search.py. Under this name it replaces the script that the theme would download.
  polyfills: [assets/iframe-worker.js]
extra_css: [site.css]

plugins:
  - search
  - offline
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            docstring_style: numpy
            docstring_section_style: list
            heading_level: 2
            members_order: source
            separate_signature: true
            show_root_heading: true
            show_root_full_path: false
            show_source: false

hooks:
  - tools/site/repository_files.py
  - tools/site/run_examples.py
  - tools/site/formulas.py
  - tools/site/local_search.py

markdown_extensions:
  - md_in_html
  - tables
  - toc: {permalink: true}
  - pymdownx.arithmatex: {generic: true}
  - pymdownx.escapeall
  - pymdownx.highlight
  - pymdownx.superfences

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
