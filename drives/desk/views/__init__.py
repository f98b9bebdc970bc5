"""The customer's pages, the desk, and signing in."""
