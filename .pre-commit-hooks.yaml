# A changed grammar can break fixtures that did not change, so the check covers
# the whole repository. Building the hook needs a C compiler.
- id: treespine-check
  name: treespine check
  description: Check tree grammars and the fixtures bound to them.
  entry: treespine check
  language: golang
  pass_filenames: false
  always_run: true

- id: treespine-fmt
  name: treespine fmt
  description: Format tree grammars and fixtures.
  entry: treespine fmt -w
  language: golang
  files: (?i)\.(tg|cftg|trees?)$
