#!/usr/bin/env python
from configurator.cli import main

if __name__ == "__main__":
    main()
