#!/usr/bin/env python
"""Django's command line; installed as a package, the same is `beltwright`."""

from config.cli import main

if __name__ == "__main__":
    main()
