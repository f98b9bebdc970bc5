"""The pages for readers, and those for the catalogue's owner."""
