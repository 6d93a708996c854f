"""A table: the jobs of each row, and how their results become cells and closing sentences."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ..graphs import Graph
from ..jobs import Job, Result


@dataclass(frozen=True)
class Row:
    jobs: list[Job]
    results: list[Result]

    @property
    def graph(self) -> Graph:
        return self.jobs[0].graph

    @property
    def first(self) -> Result:
        return self.results[0]


@dataclass(frozen=True)
class Table:
    rows: list[list[Job]]
    cells: Callable[[Row], dict[str, str]]
    summary: Callable[[list[Row]], list[str]] = lambda _: []
    is_seeded: bool = False
    title: str = ""

    def jobs(self) -> list[Job]:
        return [job for row in self.rows for job in row]

    def markdown(self, result: Callable[[Job], Result | None], summary_only: bool) -> str:
        rows = [Row(jobs, list(filter(None, map(result, jobs)))) for jobs in self.rows]
        whole = [row for row in rows if len(row.results) == len(row.jobs)]
        lines = [f"### {self.title}", ""]
        if whole and not summary_only:
            cells = [{"Graph": row.graph.name} | self.cells(row) for row in whole]
            grid = [list(cells[0]), ["---"] * len(cells[0]), *(list(row.values()) for row in cells)]
            lines += [f"| {' | '.join(row)} |" for row in grid] + [""]
        if whole:
            lines += [f"- {sentence}" for sentence in self.summary(whole)]
        if len(whole) < len(rows):
            lines.append(f"- **{len(rows) - len(whole)} rows are missing, as their runs failed.**")
        return "\n".join(lines) + "\n"


def shortfall(cut: float | None, reference: float | None) -> float:
    """How far a cut lies below a reference, in percent of it."""
    if cut is None or reference is None:
        return math.inf
    return 100 * (reference - cut) / (abs(reference) or 1)


def number(value: float | None) -> str:
    return "none" if value is None else f"{value + 0:,.12g}"


def percent(value: float) -> str:
    return f"{value:.3f}%" if math.isfinite(value) else "none"


def duration(seconds: float) -> str:
    if math.isinf(seconds):
        return "never"
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def proof_time(result: Result) -> str:
    return duration(result.seconds) if result.proven else f"no proof in {result.limit:g} s"


def tally(rows: Iterable[Row], holds: Callable[[Row], bool]) -> str:
    """Such as "3 of 5 (not e01, e02)"."""
    verdicts = [(row.graph.name, holds(row)) for row in rows]
    misses = [name for name, verdict in verdicts if not verdict]
    names = f" (not {', '.join(dict.fromkeys(misses))})" if misses else ""
    return f"{len(verdicts) - len(misses)} of {len(verdicts)}{names}"
