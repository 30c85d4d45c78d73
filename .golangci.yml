version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - depguard
    - errorlint
    - exhaustive
    - gochecknoinits
    - gocritic
    - lll
    - nilerr
    - revive
    - unconvert
  settings:
    exhaustive:
      # A switch on logic.Form names every form, even if it has a default. The
      # pattern skips all other enums: it is spelt out because RE2 has no negation.
      default-signifies-exhaustive: false
      ignore-types: ['([^m]|[^r]m|[^o]rm|[^F]orm|reason\.Form)$']
    lll: { line-length: 140, tab-width: 4 }
    revive:
      rules:
        - name: context-as-argument
          arguments: [{ allowTypesBefore: "*testing.T,testing.TB" }]
        - name: error-return
        - name: exported
        - name: indent-error-flow
        - name: package-comments
        - name: receiver-naming
        - name: var-naming
    depguard:
      rules:
        engine:
          files: ["**/engine/**"]
          deny:
            - { pkg: werewolf/bot, desc: imports go from bot to engine }
            - { pkg: werewolf/storage, desc: the engine stores nothing }
            - { pkg: werewolf/adapters, desc: imports go from adapters to engine }
            - { pkg: net/http, desc: the engine has no network }
        storage:
          files: ["**/storage/**"]
          deny:
            - { pkg: werewolf/bot, desc: imports go from bot to storage }
            - { pkg: werewolf/engine, desc: a store treats puzzles as opaque }
            - { pkg: werewolf/adapters, desc: imports go from adapters to storage }
        bot:
          files: ["**/bot/**"]
          deny:
            - { pkg: werewolf/adapters, desc: imports go from adapters to bot }
        adapters:
          files: ["**/adapters/**", "!$test"]
          deny:
            - { pkg: werewolf/engine, desc: adapters hold no game logic }
            - { pkg: werewolf/storage, desc: adapters reach the store through the bot }
        sat:
          files: ["!**/engine/internal/solve/sat/**"]
          deny:
            - { pkg: github.com/crillab/gophersat, desc: only the sat package holds the lock that it needs }
        discord:
          files: ["!**/adapters/discord/**"]
          deny:
            - { pkg: github.com/bwmarrin/discordgo, desc: its types stay in its adapter }
        slack:
          files: ["!**/adapters/slack/**"]
          deny:
            - { pkg: github.com/slack-go/slack, desc: its types stay in its adapter }
  exclusions:
    presets: [std-error-handling]
    rules:
      # A message stays one literal, so it is not counted: up to 70 columns of code may stand on each side.
      - linters: [lll]
        source: '^.{0,70}"[^",:;)\]} +]([^"\\]|\\.){29,}".{0,70}$'

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
