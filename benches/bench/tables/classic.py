"""The textbook algorithms."""

from .. import graphs
from ..graphs import named
from ..jobs import Job
from .proofs import proof_table
from .table import Row, Table, duration, tally

# Each construction, and the column of the suite's index that holds its cut.
COLUMNS = {"heuristic": "heuristic", "approximation": "approximation", "parallel": "approximation"}


def times(row: Row) -> dict[str, str]:
    runs = zip(row.jobs, row.results, strict=True)
    return {job.solver: duration(result.seconds) for job, result in runs}


def constructions() -> Table:
    """The three constructions on the whole suite; two threads."""

    def matches(row: Row) -> bool:
        expected = (row.graph.index_row[column] for column in COLUMNS.values())
        pairs = zip(expected, row.results, strict=True)
        return all(not value or float(value) == result.cut for value, result in pairs)

    def summary(rows: list[Row]) -> list[str]:
        lines = [f"Cuts equal to the index's: {tally(rows, matches)}."]
        for column, solver in enumerate(COLUMNS):
            seconds, name = max((row.results[column].seconds, row.graph.name) for row in rows)
            lines.append(f"Slowest `{solver}`: {name}, {duration(seconds)}.")
        return lines

    rows = [[Job(g, 1, 2, solver=solver) for solver in COLUMNS] for g in graphs.indexed("suite")]
    return Table(rows, times, summary)


def textbook() -> Table:
    """`ilp` and `branch-and-cut` alone on small SteinLib graphs; two threads."""
    ilp = proof_table((named("suite", "b0.|b1[345]"), 10), solver="ilp")
    cuts = proof_table((named("suite", r"b\d+|lin0.|lin10"), 2), solver="branch-and-cut")
    return Table(
        ilp.rows + cuts.rows,
        lambda row: {"Solver": row.jobs[0].solver} | ilp.cells(row),
        ilp.summary,
    )


def parallel() -> Table:
    """`parallel` beside `approximation` on sparse random graphs; two threads."""

    def cells(row: Row) -> dict[str, str]:
        serial, shared = row.results
        same = "yes" if serial.cut == shared.cut else "**no**"
        return times(row) | {"Speed-up": f"{serial.seconds / shared.seconds:.2f}", "Same cut": same}

    chosen = [graphs.random_graph(m // 5, m, "random") for m in (1000, 10**6, 4 * 10**6)]
    solvers = ("approximation", "parallel")
    return Table([[Job(g, 10, 2, solver=solver) for solver in solvers] for g in chosen], cells)
