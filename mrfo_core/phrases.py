"""Lists of names in words, for sentences and messages."""

import re
from collections.abc import Iterable
from difflib import get_close_matches


def listed(names: Iterable[object]) -> str:
    """Join `names` as "a, b and c"."""
    *most, last = [str(name) for name in names] or ["none"]
    return f"{', '.join(most)} and {last}" if most else last


def first_few(names: Iterable[object], most: int = 3) -> str:
    """List the distinct names, as "F1, F2, F3 and 4 more"."""
    distinct = list(dict.fromkeys(map(str, names)))
    return ", ".join(distinct[:most]) + (f" and {len(distinct) - most} more" if distinct[most:] else "")


def spans(cases: Iterable[str]) -> str:
    """Join the labels of cases as "F1, F21-F30"."""
    groups: list[list[str]] = []
    for label in cases:
        previous = re.sub(r"(?<=\bF)\d+", lambda number: str(int(number[0]) - 1), label, count=1)
        if groups and groups[-1][-1] == previous:
            groups[-1].append(label)
        else:
            groups.append([label])
    return ", ".join(f"{each[0].split()[0]}-{each[-1]}" if each[1:] else each[0] for each in groups)


def did_you_mean(name: str, known: Iterable[str]) -> str:
    by_lower = {each.lower(): each for each in known}
    return "".join(
        f" Did you mean {by_lower[near]!r}?" for near in get_close_matches(name.lower(), by_lower, 1)
    )
