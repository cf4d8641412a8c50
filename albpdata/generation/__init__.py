"""What a generator is, how one is found by name, and drawing and selecting instances."""
