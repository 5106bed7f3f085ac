version: 1
rules:
  - { name: not-eve, modules: [greeting.greet], when: 'inputs.name == "Eve"', effect: deny }
