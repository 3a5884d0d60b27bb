"""What `record.py` recorded, by commit."""

import gzip
import json
from pathlib import Path

FOLDERS = {folder.name: folder for folder in Path(__file__).with_name("recorded").iterdir()}
FIRST = "b8efd65"
ANSWERS = {
    commit: {"commit": commit}
    | json.loads(gzip.decompress((folder / "answers.json.gz").read_bytes()))
    for commit, folder in FOLDERS.items()
}
