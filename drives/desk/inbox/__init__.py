"""Inquiries: their steps, their history, and the search that finds them."""
