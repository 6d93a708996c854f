"""Partitions that the user brings: one to start from, or an experiment's thousands."""

import os
import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from pathlib import Path
from typing import Any

from . import _native
from ._problem import Problem, as_keywords
from ._results import Solution
from ._warning import warn


def take_in(
    problem: Problem, given: Any, reverse_bits: bool = False, zero_spin: int | None = None
) -> _native.Samples:
    """Those with labels are placed here. Those without are for the command's reader to judge."""
    if zero_spin not in (None, 1, -1):
        raise ValueError(f"zero_spin must be 1 or -1, not {zero_spin!r}")
    if hasattr(given, "record"):
        rows = given.data(["sample", "num_occurrences"], sorted_by=None)
        return problem._native.samples([(placed(problem, row), count) for row, count in rows])
    if not isinstance(given, Iterable | Solution | os.PathLike):
        raise TypeError(f"expected a partition or samples, but got {type(given).__name__}")
    if not isinstance(given, str | os.PathLike | Mapping | AbstractSet | Solution):
        given = given.tolist() if hasattr(given, "tolist") else list(given)
    if is_two_sides(problem, given):
        given = given[1]
    many = given if isinstance(given, list) and given else [given]
    if all(has_labels(problem, it) for it in many):
        return problem._native.samples([(placed(problem, it, zero_spin), 1.0) for it in many])
    try:
        samples = problem._native.read_samples(text_of(given), reverse_bits, zero_spin)
    except ValueError as error:
        raise ValueError(as_keywords(str(error))) from None
    for warning in [*map(as_keywords, samples.warnings()), *doubts(problem, given)]:
        warn(warning)
    return samples


def doubts(problem: Problem, given: Any) -> Iterator[str]:
    """What a sample without labels could be taken to mean besides."""
    nodes = problem.nodes
    is_list_of_nodes = (
        isinstance(given, list)
        and all(isinstance(it, Hashable) and it in problem._places for it in given)
        and len(set(given)) == len(given) != len(nodes)
    )
    if is_list_of_nodes and problem._free.values() == (1, -1):
        yield "a list holds the spins that are +1, but a set those that are -1; give a dictionary"
    numbers = [node for node in nodes if isinstance(node, int)]
    if not is_list_of_nodes and len(numbers) == len(nodes) and numbers != sorted(numbers):
        first = ", ".join(map(str, numbers[:5]))
        yield f"values without labels are in the order of Problem.nodes, which is not sorted: {first}…"


def is_two_sides(problem: Problem, given: Any) -> bool:
    is_pair = (
        isinstance(given, list)
        and len(given) == 2
        and all(isinstance(it, AbstractSet) for it in given)
    )
    return is_pair and given[0].isdisjoint(given[1]) and {*given[0], *given[1]} == {*problem.nodes}


def has_labels(problem: Problem, given: Any) -> bool:
    """A dictionary of counts has bit strings or numbers for its keys."""
    if isinstance(given, Mapping):
        return given.keys() == problem._places.keys() and all(
            it in (0, 1, -1, "A", "B") for it in given.values()
        )
    return isinstance(given, AbstractSet | Solution)


def placed(problem: Problem, given: Any, zero_spin: int | None = None) -> bytes:
    """A set holds side B."""
    if isinstance(given, Solution):
        given = given.side_b
    sides = bytearray(len(problem.nodes))
    if isinstance(given, AbstractSet):
        for node in given:
            sides[problem._place(node)] = 1
        return bytes(sides)
    if len(given) != len(sides):
        raise ValueError(f"a sample has {len(given)} values, but there are {len(sides)} nodes")
    values = set(given.values())
    if zero_spin and problem._free.values() == (1, -1) and values <= {0, 1}:
        given = {node: -zero_spin if bit else zero_spin for node, bit in given.items()}
    are_spins = problem._free.values() is None and -1 in values and values <= {1, -1}
    for node, side in given.items():
        is_on_b = side == -1 if are_spins else problem._is_on_b(node, side)
        sides[problem._place(node)] = bool(is_on_b)
    return bytes(sides)


def text_of(given: Any) -> bytes:
    if isinstance(given, os.PathLike) or (
        isinstance(given, str) and re.search(r"[^-+01\s]", given)
    ):
        return Path(given).read_bytes()
    if isinstance(given, Mapping):
        return repr({plain(key): plain(count) for key, count in given.items()}).encode()
    return (given if isinstance(given, str) else repr(plain(given))).encode()


def plain(value: Any) -> Any:
    """Without NumPy's types, which print their names."""
    if isinstance(value, list | tuple):
        return (list if isinstance(value, list) else tuple)(map(plain, value))
    return value.tolist() if hasattr(value, "tolist") else value
