"""Other people's solutions and certificates: scoring them, and taking them into a set."""
