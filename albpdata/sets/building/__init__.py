"""Building a data set from its recipe, so that a killed build resumes."""
