"""Inquiries, the engineers' desk, released designs and the mail about them."""
