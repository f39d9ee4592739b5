version: 1
presets:
  - name: Höhe
    title: Up {{ @vars.feet }}
    icon: fas fa-dove
    mood: kept
    variables:
      feet: 10
    press:
      - formula: "[@token.elevation] += [@vars.feet]"
    hold:
      - use: Dagger
        with: shift
      - macro: Battle Cry
        args:
          loud: true
      - action: token
        settings:
          tokenMode.keyUp.mode: bar1
      - delay: 0.5
      - wait: "@token.elevation > 0"
        timeout: 3
      - notify: Done
        level: warn
      - webhook: https://lights.example/on
        method: PUT
        body:
          on: true
    formerly:
      - Hover
