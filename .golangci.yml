version: "2"
run:
  build-tags:
    - dist
    - wine
linters:
  enable:
    - errorlint
    - misspell
    - unconvert
    - unparam
  settings:
    errcheck:
      # A buffered writer keeps its first error, and the program reports it on flushing.
      exclude-functions:
        - (*bufio.Writer).WriteString
        - (*bufio.Writer).WriteByte
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
