from importlib import import_module

# Importing this installs the released import paths, some of which start with `catalog`.
import_module("configurator.released")
