site_name: albpdata
site_description: Assembly line balancing benchmarks with optima that anyone can check
site_dir: build/manual
use_directory_urls: false
strict: true
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
exclude_docs: "*.py"
hooks: [docs/hooks.py]

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.footer, navigation.sections]

markdown_extensions:
  - pymdownx.superfences
  - sane_lists
  - toc: { permalink: true, toc_depth: 3 }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_section_style: list
            filters: ["!^_"]
            group_by_category: false
            members_order: source
            separate_signature: true
            show_signature_annotations: true
            show_if_no_docstring: true
            show_root_heading: true
            show_source: false
            show_bases: false

nav:
  - Start:
      - Overview: index.md
      - problems.md
      - Tutorial: tutorial.md
      - installing.md
  - Use:
      - spreadsheets.md
      - library.md
      - bench.md
      - scoring.md
      - datasets.md
      - generators.md
      - publishing.md
      - pictures.md
      - clusters.md
  - Trust and method:
      - Certificates: certificates.md
      - formal.md
      - solver.md
      - baselines.md
      - benchmarks.md
  - Reference:
      - commands.md
      - api.md
      - reference.md
      - formats.md
      - glossary.md
  - Develop:
      - Extending: extending.md
      - architecture.md
