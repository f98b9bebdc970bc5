"""What the catalogue's pages show, worked out so that their templates need not."""
