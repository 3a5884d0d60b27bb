"""Moves or merges modules, rewrites their imports, and keeps the old import paths working.

    .venv/bin/python .ci/move.py OLD=NEW [OLD=NEW ...]

Each side is a dotted module name. Where NEW exists already, OLD is appended to it. Every move is
added to the table in configurator/released/names.py.
"""

import ast
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TABLE = ROOT / "configurator/released/names.py"
# Migrations are never rewritten, and the recorder must run against released commits.
UNTOUCHED = re.compile(r"/migrations/|released/names\.py|compatibility/(record|outcomes)\.py")

Moves = dict[str, str]


def file_of(module: str) -> Path:
    return ROOT / f"{module.replace('.', '/')}.py"


def module_of(path: Path) -> str:
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


def defined_in(source: str) -> set[str]:
    names = set()
    for node in ast.parse(source).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Assign):
            names |= {target.id for target in node.targets if isinstance(target, ast.Name)}
    return names


def merged(first: str, second: str) -> str:
    """Both files' imports, then both bodies. The second file's docstring is dropped."""
    if clashes := defined_in(first) & defined_in(second):
        sys.exit(f"Both modules define {', '.join(sorted(clashes))}. Rename one first.")

    def split(source: str, *, keep_docstring: bool) -> tuple[str, str]:
        tree, lines = ast.parse(source), source.splitlines(keepends=True)
        docstring = (tree.body[0].end_lineno or 0) if ast.get_docstring(tree) else 0
        imports = [n.end_lineno for n in tree.body if isinstance(n, ast.Import | ast.ImportFrom)]
        end = max(filter(None, imports), default=docstring)
        return "".join(lines[0 if keep_docstring else docstring : end]), "".join(lines[end:])

    head, body = split(first, keep_docstring=True)
    more_head, more_body = split(second, keep_docstring=False)
    return head + more_head + body + "\n\n" + more_body


def with_imports_moved(source: str, moves: Moves, own: str) -> str:
    """`own` is the module that this source will be part of, and must not import."""
    tree, lines = ast.parse(source), source.splitlines(keepends=True)
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    for node in sorted(imports, key=lambda node: -node.lineno):
        before = [(node.module or "", alias.name, alias.asname) for alias in node.names]
        after = []
        for module, name, alias in before:
            if new := moves.get(f"{module}.{name}"):
                package, _, last = new.rpartition(".")
                after.append((package, last, alias or (name if name != last else None)))
            elif moves.get(module, module) != own:
                after.append((moves.get(module, module), name, alias))
        if after != before:
            lines[node.lineno - 1 : node.end_lineno] = [
                f"{' ' * node.col_offset}from {module} import {name}"
                + (f" as {alias}\n" if alias else "\n")
                for module, name, alias in after
            ]
    return with_quoted_paths_moved("".join(lines), moves)


def with_quoted_paths_moved(text: str, moves: Moves) -> str:
    paths = "|".join(map(re.escape, sorted(moves, key=len, reverse=True)))
    return re.sub(rf"(?<=[\"'`])({paths})\b", lambda found: moves[found[1]], text)


def record(moves: Moves) -> None:
    """Paths that were released earlier follow the module to its new place."""

    def short(module: str) -> str:
        return module.removeprefix("configurator")

    moves = {short(old): short(new) for old, new in moves.items()}
    source, scope = TABLE.read_text(), dict[str, dict[str, str]]()
    exec(source, scope)
    table = {old: moves.get(new, new) for old, new in scope["MODULES"].items()} | moves
    rows = "".join(f'    "{old}": "{new}",\n' for old, new in sorted(table.items()) if old != new)
    head, rest = source.split("MODULES = {\n")
    homes = re.sub(
        r'"([\w.]+)"(?=: ["(])',
        lambda found: f'"{moves.get(found[1], found[1])}"',
        rest.split("\n}\n", 1)[1],
    )
    TABLE.write_text(f"{head}MODULES = {{\n{rows}}}\n{homes}")


def main(moves: Moves) -> None:
    tracked = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    listed = subprocess.check_output([*tracked, "*.py", "*.md", "*.toml"], cwd=ROOT, text=True)
    texts: dict[Path, str] = {}
    paths = [path for name in listed.splitlines() if (path := ROOT / name).exists()]
    order = [file_of(old) for old in moves]
    for path in [*(path for path in paths if path not in order), *order]:
        if UNTOUCHED.search(str(path)):
            continue
        if path.suffix != ".py":
            texts[path] = with_quoted_paths_moved(path.read_text(), moves)
            continue
        own = moves.get(module_of(path), module_of(path))
        text, target = with_imports_moved(path.read_text(), moves, own), file_of(own)
        texts[target] = merged(texts[target], text) if target in texts else text
    for path in order:
        path.unlink()
    for path, text in texts.items():
        if not path.parent.exists():
            path.parent.mkdir(parents=True)
            (path.parent / "__init__.py").touch()
        if not path.exists() or path.read_text() != text:
            path.write_text(text)
    record({old: new for old, new in moves.items() if not old.startswith("tests.")})
    ruff = Path(sys.executable).with_name("ruff")
    subprocess.run([ruff, "check", "--quiet", "--fix", "--select", "I,F811"], cwd=ROOT)
    subprocess.run([ruff, "format", "--quiet"], cwd=ROOT)


if __name__ == "__main__":
    main(dict(argument.split("=") for argument in sys.argv[1:]))
