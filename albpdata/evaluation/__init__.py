"""Describing one instance, and judging and describing one solution, of any problem."""
