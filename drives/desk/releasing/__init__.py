"""Releasing positions with their parts, and withdrawing a release."""
