"""A data set as files: its manifest, card and bounds, and reading, changing and packing it."""
