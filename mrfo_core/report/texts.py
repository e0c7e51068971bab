"""The texts that quote the study's numbers, filled in from the templates in docs/templates."""

import hashlib
import json
import re
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd

from mrfo_core import __version__
from mrfo_core.notebook.words import counted
from mrfo_core.phrases import listed
from mrfo_core.report.evidence import Evidence, digits, ordinal, passed, percent

_HEADLINE = re.compile(r"(?<=<!-- docs/templates/headline\.md -->\n).*(?=<!-- end -->)", re.DOTALL)


def front_page(root: Path) -> str:
    """The headline and the limits in Markdown, or nothing if a table that they quote is yet to be made."""
    try:
        return _filled(root, "headline.md")
    except (FileNotFoundError, jinja2.TemplateNotFound):
        return ""


def pages(root: Path) -> dict[Path, str]:
    """What each page that quotes a number should hold."""
    texts = {root / "docs" / "findings.md": _filled(root, "findings.md")}
    if (readme := root / "README.md").is_file():
        texts[readme] = _HEADLINE.sub(
            lambda _: _filled(root, "headline.md"), readme.read_text(encoding="utf-8")
        )
    return texts


def write_pages(root: Path) -> None:
    for page, text in pages(root).items():
        page.write_text(text, encoding="utf-8")


def article_digest(root: Path) -> str:
    """A digest of the article's text, references and figures, which shows that the PDF is current."""
    return _digest(root, _filled(root, "article.typ"))


def write_article(root: Path) -> None:
    try:
        import typst
    except ImportError:
        raise ImportError("the article needs the package typst: run `pip install typst`") from None
    compiler: Any = typst.Compiler  # its types ask that source and root be of one kind
    source = _filled(root, "article.typ")
    inputs = {"digest": _digest(root, source)}
    article = compiler(source.encode(), root=root, sys_inputs=inputs, ignore_system_fonts=True)
    pdf, warnings = article.compile_with_warnings()
    if warnings:  # Typst only warns when it leaves content out
        raise ValueError(f"Typst warns of docs/templates/article.typ: {warnings[0].message}")
    (root / "docs" / "article.pdf").write_bytes(pdf)


def _digest(root: Path, source: str) -> str:
    figures = [root / "figures" / f"{name}.pdf" for name in re.findall(r'#plot\("([^"]+)"', source)]
    files = [root / "docs" / "templates" / "references.yaml", *figures]
    return hashlib.sha256(b"".join([source.encode(), *map(Path.read_bytes, files)])).hexdigest()[:16]


def _filled(root: Path, name: str) -> str:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(root / "docs" / "templates"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters |= {each.__name__: each for each in (counted, digits, listed, ordinal, passed, percent)}
    templates.filters |= {"markdown": _markdown, "typst": _typst, "whole": "{:,.0f}".format}
    templates.globals |= {"evidence": Evidence(root), "version": __version__, "given": _given}
    return templates.get_template(name).render()


def _given(holds: bool, premise: str) -> str:
    """Guards a sentence whose wording, and not only its numbers, rests on a result."""
    if not holds:
        raise ValueError(f"a text in docs/templates needs rewording, as it no longer holds that {premise}")
    return ""


def _markdown(table: pd.DataFrame) -> str:
    rows = [table.columns, ["---"] * table.shape[1], *table.to_numpy()]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _typst(table: pd.DataFrame | str) -> str:
    """A string, or an array of rows of strings, in which nothing is markup."""
    if isinstance(table, str):
        return json.dumps(table, ensure_ascii=False)
    rows = [table.columns.tolist(), *table.to_numpy().tolist()]
    return "(" + "".join(f"({json.dumps(row, ensure_ascii=False)[1:-1]},), " for row in rows) + ")"
