packages:
  - packages/*
  - apps/*
  - conformance

# Every dependency ships its binaries inside its packages, so no install script has to run.
ignoreScripts: true
