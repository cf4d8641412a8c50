"""The life of a data set, from its recipe to the submissions that improve it."""
