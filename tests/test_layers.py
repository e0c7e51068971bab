"""Imports go down only: the library knows no paper."""

import ast
from graphlib import TopologicalSorter

from mrfo_core.numerics.digest import PACKAGE

LAYERS = [
    "phrases",
    "files",
    "numerics",
    "store",
    "engine",
    "algorithms problems",
    "arguments",
    "stats tables",
    "plots results",
    "optimize experiments comparison",
    "bias",
    "study",  # the upper storey starts here
    "archive",
    "running",
    "execution",
    "notebook",
    "replication",
    "folders referee report",
    "cli",
]
HEIGHT = {part: height for height, parts in enumerate(LAYERS) for part in parts.split()}
MODULES = sorted(file for file in PACKAGE.rglob("*.py") if file != PACKAGE / "__init__.py")


def imports(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "relative imports would escape this test"
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


def test_imports_go_down_only():
    upward = []
    for file in MODULES:
        part = file.relative_to(PACKAGE).with_suffix("").parts[0]
        for name in imports(file.read_bytes()):
            top, other, *_ = [*name.split("."), ""]
            if top == "mrfo_core" and other in HEIGHT and other != part and HEIGHT[other] >= HEIGHT[part]:
                upward.append(f"{file.relative_to(PACKAGE)} imports {name}")
    assert upward == []


def test_the_reasoning_about_papers_takes_tables_and_knows_no_notebook():
    files = [*PACKAGE.glob("replication/*/*.py"), *PACKAGE.glob("referee/*.py")]
    above = ("mrfo_core.notebook", "mrfo_core.replication.sections", "mrfo_core.replication.beside_the_paper")
    assert [
        (file.name, it) for file in files for it in imports(file.read_bytes()) if it.startswith(above)
    ] == []


def test_no_modules_import_one_another_in_a_circle():
    names = {".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts): file for file in MODULES}
    graph = {name: names.keys() & imports(file.read_bytes()) for name, file in names.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)
