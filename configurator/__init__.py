import sys

from configurator.released.finder import ReleasedPaths

sys.meta_path.insert(0, ReleasedPaths())
