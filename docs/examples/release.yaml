env:
  version: 1.10
  greeting: Hello there
steps:
  - cmd: echo building env[version]
    why: The version keeps its zero
  - cmd: printf '%s\n' env[greeting]
