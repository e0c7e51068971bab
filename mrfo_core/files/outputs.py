"""The one writer for output folders. It replaces and removes what it wrote, and never anything else."""

import hashlib
import itertools
import os
import shutil
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from mrfo_core.files.whole import read_checksums, replacing, write_checksums
from mrfo_core.phrases import first_few

_DIGITS = 16


class Written(NamedTuple):
    paths: list[Path]  # all the files that were asked for
    updated: list[str]  # earlier files of ours that were replaced or removed
    withheld: list[str]  # with `keep_theirs`: new versions that were not written


def write_outputs(
    folder: Path,
    files: Mapping[str, bytes | Path],
    record: str | None,
    *,
    owns: Callable[[str], bool] = lambda name: True,
    compared: Callable[[str, bytes], bytes] = lambda name, content: content,
    keep_theirs: bool = False,
) -> Written:
    """Write `files` into `folder`, and remove the files of the last call that are not among them.

    If a file that we never wrote is in the way, `FileExistsError` is raised before anything is written.
    A file of ours that was edited is never removed. If it is in the way it is renamed, with a warning.

    Parameters
    ----------
    folder
        Where to write. It is made if need be, and may hold other files.
    files
        By its path from `folder`, with forward slashes: each file's content, or a file to copy.
    record
        The file in `folder` that lists the checksums of what was written. Each command has its own, so that
        none removes another's outputs. With None the files are the user's from the start.
    owns
        Which names in the record this call answers for, where several calls share a record.
    compared
        The part of a file's content in which a change counts as an edit.
    keep_theirs
        Leave foreign and edited files in place, and do not write ours.
    """

    def digest(name: str, content: bytes) -> str:
        return hashlib.sha256(compared(name, content)).hexdigest()[:_DIGITS]

    def is_ours(name: str) -> bool:
        path = folder / name
        if record is None or path.is_symlink() or not path.is_file():
            return False
        content = path.read_bytes()
        found = {digest(name, content), digest(name, content.replace(b"\r\n", b"\n"))}  # git's autocrlf
        return bool(found & {old.get(name), new.get(name)})

    if outside := [name for name in files if not _is_inside(name)]:
        raise ValueError(f"{outside[0]} would lie outside {folder}")
    listed = read_checksums(folder / record) if record else {}
    old = {name: listed[name][:_DIGITS] for name in listed if owns(name) and _is_inside(name)}
    new = {name: digest(name, _content(source)) for name, source in files.items()}
    present = [name for name in sorted(old.keys() | new.keys()) if os.path.lexists(folder / name)]
    ours = set(filter(is_ours, present))
    in_the_way = [name for name in present if name in new and name not in ours]
    if not keep_theirs:
        _refuse(folder, [name for name in in_the_way if name not in old])
        for name in in_the_way:
            _set_aside(folder, name)

    updated = sorted(ours - new.keys())
    for name in updated:
        _remove(folder, name)
    for name, source in files.items():
        if keep_theirs and name in in_the_way:
            continue
        if name in ours:
            if (folder / name).read_bytes() == _content(source):
                continue
            updated.append(name)
        with replacing(folder / name) as partial:
            partial.write_bytes(_content(source))
            if isinstance(source, Path) and os.access(source, os.X_OK):
                shutil.copymode(source, partial)
    if record and new != old:
        write_checksums(folder / record, {name: listed[name] for name in listed if not owns(name)} | new)
    withheld = [name for name in in_the_way if keep_theirs and old.get(name) != new[name]]
    return Written([folder / name for name in files], updated, withheld)


def _content(source: bytes | Path) -> bytes:
    return source.read_bytes() if isinstance(source, Path) else source


def _is_inside(name: str) -> bool:
    return not Path(name).is_absolute() and ".." not in Path(name).parts


def _refuse(folder: Path, names: list[str]) -> None:
    if names:
        raise FileExistsError(
            f"{folder} already holds {first_few(names)}, which this command has no record of "
            "writing. Nothing was written: move what is in the way, or choose another name or folder"
        )


def _set_aside(folder: Path, name: str) -> None:
    path = folder / name
    stem, dot, endings = path.name.partition(".")
    marks = itertools.chain(["edited"], (f"edited-{number}" for number in itertools.count(2)))
    names = (path.with_name(f"{stem}-{mark}{dot}{endings}") for mark in marks)
    aside = path.rename(next(each for each in names if not os.path.lexists(each)))
    warnings.warn(f"{name} was edited, and is kept as {aside.name}", stacklevel=3)


def _remove(folder: Path, name: str) -> None:
    """Remove a file, and the subfolders that it leaves empty."""
    (folder / name).unlink()
    for parent in (folder / each for each in Path(name).parents[:-1]):
        if parent.is_symlink() or any(parent.iterdir()):
            break
        parent.rmdir()
