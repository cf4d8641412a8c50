"""One script per table of docs/baselines.md. Each prints its table as it stands there."""
