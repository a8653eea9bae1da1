# pre-commit has no file type for Prolog, so the files go by their extensions.
- id: plfmt
  name: plfmt
  description: Format Prolog files.
  entry: plfmt --force-exclude
  language: rust
  files: \.(pl|plt|pro|prolog)$
  require_serial: true
- id: plfmt-check
  name: plfmt --diff
  description: Show how Prolog files differ from their formatted form.
  entry: plfmt --diff --force-exclude
  language: rust
  files: \.(pl|plt|pro|prolog)$
  require_serial: true
