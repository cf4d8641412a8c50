"""Verifying a certificate, or everything that a data set says."""
