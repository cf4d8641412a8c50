"""How the instances of the set core were chosen. experiments/README.md gives the commands."""
