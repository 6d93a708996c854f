"""How tight the certified bounds are where there is no proof."""

from .. import graphs
from ..jobs import Job
from .table import Row, Table, number, percent, shortfall, tally

# The goal is the gap that the semidefinite estimate leaves, plus this many points.
SEMIDEFINITE_MARGIN = 0.5
TIGHTER_GOALS = {"e01": 0.5, "e02": 0.5, "e03": 0.5, "e04": 0.5, "e05": 0.5, "road-usroads": 1.0}


def gaps() -> Table:
    """Certified gaps on the suite graphs without a known optimum; two threads, 30 s."""

    def gap(row: Row) -> float:
        return shortfall(row.first.cut, row.first.bound)

    def goal(row: Row) -> float:
        estimate = shortfall(row.graph.best, float(row.graph.index_row["sdp_estimate"]))
        return TIGHTER_GOALS.get(row.graph.name, estimate + SEMIDEFINITE_MARGIN)

    def cells(row: Row) -> dict[str, str]:
        return {
            "Cut": number(row.first.cut),
            "Bound": number(row.first.bound),
            "Gap": percent(gap(row)),
            "Goal": percent(goal(row)),
            "Peak MB": f"{row.first.megabytes:.0f}",
            "Method": row.first.method,
        }

    def summary(rows: list[Row]) -> list[str]:
        proven = ", ".join(row.graph.name for row in rows if row.first.proven) or "none"
        met = tally(rows, lambda row: gap(row) <= goal(row))
        return [f"Within the goal: {met}.", f"Proven: {proven}."]

    return Table([[Job(graph, 30, 2)] for graph in graphs.suite(with_proof=False)], cells, summary)


def semidefinite() -> Table:
    """Bounds on Gset graphs of up to 2,000 vertices; two threads, 10 s."""

    def excess(row: Row) -> float:
        return -shortfall(row.first.bound, row.results[1].bound)

    def cells(row: Row) -> dict[str, str]:
        return {
            "Bound": number(row.first.bound),
            "Semidefinite value (SciPy, from below)": f"{row.results[1].bound:,.1f}",
            "Excess": percent(excess(row)),
        }

    chosen = graphs.named("gset", "G(1|6|11|14|18|22|27|32|35|39|43|51)")
    return Table(
        [[Job(graph, 10, 2), Job(graph, 1, tool="semidefinite")] for graph in chosen],
        cells,
        lambda rows: [f"At most 0.2% above: {tally(rows, lambda row: excess(row) <= 0.2)}."],
    )
