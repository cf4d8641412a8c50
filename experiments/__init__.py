"""One script per table of docs/benchmarks.md. See README.md."""
