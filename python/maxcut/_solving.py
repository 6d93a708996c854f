"""Solving, checking and verifying one problem."""

import json
import math
import operator
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _native, _samples
from ._problem import Pins, Problem
from ._results import Check, Interrupted, Progress, Result, Solution, Verification
from ._terms import Weight, number
from ._warning import warn
from ._watching import watch

if TYPE_CHECKING:
    from typing import Unpack

DEFAULT_SECONDS = 10.0
# A fork copies the shared pool without its threads, so then each run makes a pool of its own.
default_threads: int | None = None


def leave_the_shared_pool() -> None:
    global default_threads
    default_threads = os.cpu_count() or 1


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=leave_the_shared_pool)


class Options(TypedDict, total=False):
    """The keywords of every function that solves. `solve` explains them."""

    solver: str
    time_limit: float | None
    threads: int | None
    seed: int
    sweeps: int | None
    start: Any
    pins: Pins | None
    solutions: int | Literal["all"] | None
    target: float | None
    certificate: str | os.PathLike[str] | None
    progress: Callable[[Progress], object] | None
    bar: bool


def solve(
    graph: Any, *, weight: Weight = "weight", minimise: bool = False, **options: "Unpack[Options]"
) -> Result:
    """Finds a maximum cut, with a proof or a true bound.

    Args:
        graph: A networkx or rustworkx graph; a NumPy, SciPy or pandas matrix; a list of edges
            `(u, v)` or `(u, v, weight)`, or a dictionary of pairs; a dimod model; a Qiskit
            `SparsePauliOp`; the path of a file; or a `Problem`.
        weight: The edges' attribute, a function of an edge's data, or None to count each as 1.
        minimise: Finds the lightest cut: the two camps of a signed network.
        solver: One of `SOLVERS`; "auto" by default.
        time_limit: Seconds; 10 by default, and None or `math.inf` for no limit.
        threads: All cores by default.
        seed: Of all random choices.
        sweeps: A budget of work for "anneal", which it selects. The seed then decides the result.
        start: A partition in any form that `check` takes. The result is at least as good.
        pins: Nodes that must lie on the side "A" or "B", or variables that must have a value.
        solutions: Lists so many of the best, or "all" that are optimal, and counts those.
        target: Stops at a cut or an objective this good, or once the bound rules that out.
        certificate: A path for the proof of the bound, which is gzipped if it ends in ".gz".
        progress: Called on this thread when the cut or the bound has improved.
        bar: Shows the progress on standard error.

    Raises:
        Interrupted: On Ctrl-C. It is a `KeyboardInterrupt` whose `result` is the best so far.
    """
    return solved(Problem(graph, weight=weight, minimise=minimise), options)[0]


def solve_qubo(
    Q: Any, offset: float = 0.0, *, maximise: bool = False, **options: "Unpack[Options]"
) -> Result:
    """Minimises offset + Σ Q[i, j]·x[i]·x[j] over x of 0 or 1. For the options, see `solve`.

    Q is a dictionary of pairs, or a matrix. Every entry counts, in both triangles.
    """
    return solved(Problem.from_qubo(Q, offset, maximise=maximise), options)[0]


def solve_ising(
    h: Any, J: Any, offset: float = 0.0, *, maximise: bool = False, **options: "Unpack[Options]"
) -> Result:
    """Minimises offset + Σ h[i]·s[i] + Σ J[i, j]·s[i]·s[j] over spins of ±1. See `solve`.

    h is a dictionary or a list. J is a dictionary of pairs, each of which counts, or a matrix. In a
    symmetric matrix each pair counts once.
    """
    return solved(Problem.from_ising(h, J, offset, maximise=maximise), options)[0]


def check(
    graph: Any,
    samples: Any,
    *,
    reverse_bits: bool = False,
    zero_spin: Literal[1, -1] | None = None,
    **options: "Unpack[Options]",
) -> Check:
    """Weighs one partition or many against a solver's bound. For the options, see `solve`.

    Args:
        graph: Anything that `solve` takes.
        samples: A set of nodes for side B, or a pair of sets; a dictionary of each node's side or
            value; a bit string, or a value for each node in order; a result; a list of any of those;
            Qiskit's counts; a dimod sample set; or the path of a file.
        reverse_bits: The last bit is the first node, as in Qiskit.
        zero_spin: The spin that a bit 0 stands for; 1 by default.
    """
    if options.get("start") is not None:
        warn("start is ignored, as the solver starts from the best of the samples")
    problem = Problem(graph).pinned(options.pop("pins", None) or {})
    taken = _samples.take_in(problem, samples, reverse_bits, zero_spin)
    best, found = solved(problem, options, taken)
    fields = taken.best(found).fields()
    own = {name: fields[name] for name in Verification.__dataclass_fields__ if name != "problem"}
    return Check(problem=problem, best=best, **own, **json.loads(taken.figures(found)))


def verify(graph: Any, certificate: str | os.PathLike[str] | bytes) -> Verification:
    """Checks a certificate, from a path or as bytes, and says what is now certain.

    No solver takes part. If it has pins, the answer has them too.

    Raises:
        ValueError: If it is damaged, false, or for another problem.
    """
    problem = Problem(graph)
    fields = problem._native.verify(certificate)
    return Verification(problem=problem._with(fields.pop("pins")), **fields)


def counted(name: str, value: Any, least: int, most: int) -> int | None:
    if value is not None and not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if value is not None and not least <= value <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
    return None if value is None else operator.index(value)


def seconds(limit: float | None) -> float:
    if limit is not None and limit != math.inf and number(limit, "time_limit") < 0:
        raise ValueError(f"time_limit must not be negative, but is {limit}")
    return math.inf if limit is None else float(limit)


def settings_of(options: Options) -> dict[str, Any]:
    if strangers := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"there is no option {strangers.pop()!r}; see help(maxcut.solve)")
    sweeps, solutions, target = map(options.get, ("sweeps", "solutions", "target"))
    solver = options.get("solver", "auto" if sweeps is None else "anneal")
    if sweeps is not None and solver != "anneal":
        warn("sweeps is ignored, as it is for the anneal solver only")
    return {
        "solver": solver,
        "threads": counted("threads", options.get("threads"), 1, 1024) or default_threads,
        "seed": counted("seed", options.get("seed", 1), 0, 2**64 - 1) or 0,
        "sweeps": counted("sweeps", sweeps, 1, 2**64 - 1),
        "solutions": None if solutions is None else str(solutions),
        "target": None if target is None else number(target, "the target"),
        "certificate": options.get("certificate") is not None,
    }


def solved(
    problem: Problem, options: Options, start: _native.Samples | None = None
) -> tuple[Result, _native.Solution]:
    settings, certificate = settings_of(options), options.get("certificate")
    has_budget = settings["sweeps"] is not None and settings["solver"] == "anneal"
    limit = seconds(options.get("time_limit", None if has_budget else DEFAULT_SECONDS))
    if certificate is not None:
        check_writable(Path(certificate), problem)
    if (pins := options.get("pins")) is not None:
        problem = problem.pinned(pins)
    if start is None and options.get("start") is not None:
        start = _samples.take_in(problem, options["start"])
    run = _native.Run(problem._native, settings, start)

    def finish() -> tuple[Result, _native.Solution]:
        found = run.solution()
        if fault := found.fault():
            warn(f"stopped early (a fault in maxcut itself: {fault}); this is the best so far")
        elif certificate is not None:
            write_certificate(found, Path(certificate))
        return result_of(problem, settings["solver"], found), found

    try:
        watch(run, limit, options.get("progress"), options.get("bar", False))
    except KeyboardInterrupt:
        raise Interrupted(finish()[0]) from None
    return finish()


def check_writable(path: Path, problem: Problem) -> None:
    """Before the solver has spent its time."""
    if not path.absolute().parent.is_dir():
        raise FileNotFoundError(f"{path} cannot be written: its folder does not exist")
    if path.is_dir():
        raise IsADirectoryError(f"{path} cannot be written: it is a folder")
    own = problem._recipe.get("content")
    if own and path.is_file() and path.stat().st_size == len(own) and path.read_bytes() == own:
        raise ValueError(f"{path} is the problem's own file; give the certificate another name")


def write_certificate(found: _native.Solution, path: Path) -> None:
    """An earlier file stays until the new one is whole. A device or a pipe is written as it is."""
    is_gzipped, is_special = path.name.endswith(".gz"), path.exists() and not path.is_file()
    if is_special:
        return found.write_certificate(path, is_gzipped)
    with tempfile.TemporaryDirectory(dir=path.resolve().parent) as folder:
        found.write_certificate(draft := Path(folder, "draft"), is_gzipped)
        draft.replace(path.resolve())


def result_of(problem: Problem, solver: str, found: _native.Solution) -> Result:
    solutions = [
        Solution(problem=problem, sides=sides, cut=cut, objective=objective)
        for sides, cut, objective in found.solutions()
    ]
    statistics = json.loads(found.statistics())
    return Result(
        problem=problem, solver=solver, solutions=solutions, statistics=statistics, **found.fields()
    )
