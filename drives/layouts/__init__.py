"""Layouts as requests and as a page. Their calculation is in `drives.engine.layout`."""
