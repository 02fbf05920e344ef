version: "2"
linters:
  enable:
    - errorlint
    - misspell
    - unconvert
    - unparam
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
