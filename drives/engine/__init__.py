"""The calculation, in NumPy and the standard library only. It knows no words and no database."""
