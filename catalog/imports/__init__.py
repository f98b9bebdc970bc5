"""Imports: a file becomes a plan, which is shown, and then applied as a whole or not at all."""
