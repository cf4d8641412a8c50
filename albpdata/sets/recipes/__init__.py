"""Recipes: their format, finding and reading them, and expanding them into instances."""
