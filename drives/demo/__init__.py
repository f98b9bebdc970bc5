"""A sample site to look around in: its firm, its prices and its last weeks of work."""
