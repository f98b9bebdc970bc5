"""A small data set of each release, which every later one must migrate and open.

`python -m tests.release.freeze VERSION` makes one. Once released, it is never made again.
"""
