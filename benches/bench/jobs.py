"""One run of one solver, and what came of it."""

import math
from dataclasses import dataclass, field, replace

from .graphs import Graph

# Known values are given to twelve digits.
RELATIVE_ERROR = 1e-11
# Tools that are our own: `baseline` is another build of the command, `read` only reads the file,
# and `draw` also writes its picture.
OURS = ("maxcut", "baseline", "page", "read", "draw")


@dataclass(frozen=True)
class Job:
    graph: Graph
    limit: float
    threads: int = 1
    tool: str = "maxcut"
    solver: str = "auto"
    seed: int = 1
    sweeps: int | None = None
    vector_bits: int | None = None
    # The only prover that `auto` may use.
    prover: str | None = None
    # Whether no other run may share the machine, even if this one has a single thread.
    is_alone: bool = False
    # Whether to write a certificate, and check it.
    is_certified: bool = False
    solutions: str | None = None

    @property
    def key(self) -> str:
        """Names everything but the time limit."""
        solver = self.solver if self.tool in OURS else None
        parts = (self.tool, solver, self.threads, self.seed, self.sweeps, self.vector_bits)
        words = [str(part) for part in (*parts, self.prover, self.solutions) if part is not None]
        words += ["alone"] * self.is_alone + ["certified"] * self.is_certified
        return " ".join([self.graph.name, *words])


@dataclass(frozen=True)
class Result:
    """`cut` is None where a peer gave no answer. `trace` holds (seconds, cut, bound) rows."""

    limit: float
    seconds: float
    cut: float | None = None
    bound: float | None = None
    proven: bool = False
    tolerance: float = 0.0
    sweeps: int = 0
    vertices: int = 0
    edges: int = 0
    method: str = ""
    megabytes: float = 0.0
    # With starting, reading and writing.
    process_seconds: float = 0.0
    checking_seconds: float = 0.0
    certificate_megabytes: float = 0.0
    optimal_count: str = ""
    build: str = ""
    trace: list[tuple[float, float, float]] = field(default_factory=list)

    def cut_at(self, seconds: float) -> float | None:
        if seconds >= min(self.limit, self.seconds):
            return self.cut
        return max((cut for time, cut, _ in self.trace if time <= seconds), default=None)

    def bound_at(self, seconds: float) -> float | None:
        if seconds >= min(self.limit, self.seconds):
            return self.bound
        return min((bound for time, _, bound in self.trace if time <= seconds), default=None)

    def time_to(self, wanted: float) -> float:
        return min((time for time, cut, _ in self.trace if cut >= wanted), default=math.inf)

    def shortened(self, limit: float) -> "Result | None":
        """This run as it stood at an earlier time limit, if that is known."""
        if limit == self.limit or (self.proven and self.seconds <= limit):
            return replace(self, limit=limit)
        trace = [row for row in self.trace if row[0] <= limit]
        if limit > self.limit or not trace or self.seconds <= limit:
            return None
        _, cut, bound = trace[-1]
        method = f"as a {self.limit:g} s run stood"
        sweeps = round(self.sweeps * limit / self.seconds)
        shorter = replace(self, limit=limit, seconds=limit, sweeps=sweeps, method=method)
        return replace(shorter, cut=cut, bound=bound, proven=cut >= bound, trace=trace)


def reaches(cut: float | None, value: float | None) -> bool:
    return cut is not None and value is not None and cut >= value - abs(value) * RELATIVE_ERROR


def false_claim(graph: Graph, result: Result) -> str | None:
    """What the result says that the graph's known value contradicts."""
    best, cut, bound = graph.best, result.cut, result.bound
    if cut is not None and bound is not None and not reaches(bound, cut):
        return f"the bound {bound} is below its own cut {cut}"
    if best is None or cut is None:
        return None
    if bound is not None and not reaches(bound, best):
        return f"the bound {bound} is below the known cut {best}"
    if result.proven and not reaches(cut + result.tolerance, best):
        return f"{cut} is called optimal, but {best} is known"
    if graph.best_is_optimal and not reaches(best, cut):
        return f"the cut {cut} is above the optimum {best}"
    return None
