"""`make bench`. Each part's `run()` gives (label, figure) pairs. See docs/performance.md."""
