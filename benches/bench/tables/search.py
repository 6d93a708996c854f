"""How good the cuts are, and how soon they come."""

import math
import os
from statistics import fmean, median

from .. import graphs
from ..graphs import Graph, named
from ..jobs import Job, reaches
from .table import Row, Table, duration, number, percent, shortfall, tally

# The search was tuned on these Gset graphs, and on none of the others.
TUNING = {"G1", "G18", "G22", "G39", "G51", "G55", "G63", "G67", "G70", "G81"}
MOMENTS = (0.1, 1.0, 5.0)


def gap(row: Row, seconds: float = math.inf) -> float:
    return shortfall(row.first.cut_at(seconds), row.graph.best)


def is_best(row: Row) -> bool:
    return reaches(row.first.cut, row.graph.best)


def halves(rows: list[Row]) -> dict[str, list[Row]]:
    parts = {
        "All": rows,
        "Tuning half": [row for row in rows if row.graph.name in TUNING],
        "Held-out half": [row for row in rows if row.graph.name not in TUNING],
    }
    return {name: part for name, part in parts.items() if part}


def gaps_over_time(solver: str) -> Table:
    def moments(row: Row) -> list[float]:
        return sorted({min(moment, row.jobs[0].limit) for moment in MOMENTS})

    def cells(row: Row) -> dict[str, str]:
        return {
            "Half": "tuning" if row.graph.name in TUNING else "held out",
            "Best known": number(row.graph.best),
            "Cut": number(row.first.cut) + (" (proven)" if row.first.proven else ""),
        } | {f"Gap at {moment:g} s": percent(gap(row, moment)) for moment in moments(row)}

    def sentence(name: str, rows: list[Row]) -> str:
        means = (f"{percent(fmean(gap(r, t) for r in rows))} at {t:g} s" for t in moments(rows[0]))
        hits = sum(map(is_best, rows))
        return f"{name}: mean gap {', '.join(means)}; best known in {hits} of {len(rows)} runs."

    return Table(
        [[Job(graph, 5, solver=solver)] for graph in graphs.gset_bench()],
        cells,
        lambda rows: [sentence(name, part) for name, part in halves(rows).items()],
        is_seeded=True,
    )


def gset() -> Table:
    """`auto` on 20 Gset graphs; one thread, 5 s, earlier gaps read from the same run."""
    return gaps_over_time("auto")


def anneal() -> Table:
    """`anneal` on 20 Gset graphs; one thread, 5 s, earlier gaps read from the same run."""
    return gaps_over_time("anneal")


def beside_peers(chosen: list[Graph], names: list[str]) -> Table:
    def reference(row: Row) -> float:
        return row.graph.best or max(result.cut or 0 for result in row.results)

    def catch_up(row: Row, peer: int) -> float:
        return row.first.time_to(row.results[peer].cut or 0)

    def cells(row: Row) -> dict[str, str]:
        made = {"Our gap": percent(shortfall(row.first.cut, reference(row)))}
        for peer, name in enumerate(names, 1):
            theirs = row.results[peer]
            made[f"{name}: gap, its time, ours to match"] = (
                f"{percent(shortfall(theirs.cut, reference(row)))}, {duration(theirs.seconds)}, "
                + duration(catch_up(row, peer))
                if theirs.cut is not None
                else "too large"
            )
        return made

    def sooner(rows: list[Row], peers: range) -> str:
        waits = [(row.jobs[0].limit, max(catch_up(row, peer) for peer in peers)) for row in rows]
        return f"{median(limit / max(wait, 1e-6) for limit, wait in waits):.1f} times sooner"

    def summary(rows: list[Row]) -> list[str]:
        lines = []
        for peer, name in enumerate(names, 1):
            if ran := [row for row in rows if row.results[peer].cut is not None]:
                mean = fmean(shortfall(row.results[peer].cut, reference(row)) for row in ran)
                lines.append(
                    f"{name}: mean gap {percent(mean)} in {len(ran)} runs; "
                    f"we match it {sooner(ran, range(peer, peer + 1))} in the median."
                )
        everyone = range(1, len(names) + 1)
        return lines + [
            f"{name}: we match the best peer {sooner(part, everyone)} in the median."
            for name, part in halves(rows).items()
            if part is rows or len(part) < len(rows)
        ]

    rows = [[Job(graph, 5), *(Job(graph, 5, tool=name) for name in names)] for graph in chosen]
    return Table(rows, cells, summary, is_seeded=True)


def peers() -> Table:
    """`auto` beside other heuristics on 20 Gset graphs; one thread, 5 s."""
    names = ["dwave-annealing", "dwave-tabu", "networkx"]
    return beside_peers(graphs.gset_bench(), names + (["MQLib"] if "MQLIB" in os.environ else []))


def uneven() -> Table:
    """Weights over six decades, and hubs; gaps to the best cut seen; one thread, 5 s."""
    chosen = [graphs.edge_list(3000, 15000, decades=6), graphs.edge_list(3000, 15000, skew=4)]
    return beside_peers(chosen, ["dwave-annealing", "dwave-tabu"])


def final_gaps(jobs: list[Job], goal: float) -> Table:
    def cells(row: Row) -> dict[str, str]:
        known, found = number(row.graph.best), number(row.first.cut)
        return {"Best known": known, "Found": found, "Gap": percent(gap(row))}

    def summary(rows: list[Row]) -> list[str]:
        above = [row.graph.name for row in rows if not reaches(row.graph.best, row.first.cut)]
        return [
            f"Within {goal:g}%: {tally(rows, lambda row: is_best(row) or gap(row) <= goal)}.",
            f"Above the best known: {', '.join(dict.fromkeys(above)) or 'none'}.",
        ]

    return Table([[job] for job in jobs], cells, summary, is_seeded=True)


def open_suite() -> Table:
    """Cuts on the suite graphs without a known optimum; two threads, 10 s."""
    return final_gaps([Job(graph, 10, 2) for graph in graphs.suite(with_proof=False)], 0.05)


def optima() -> Table:
    """Finding the optimum of each Biq Mac graph and QUBO (negated); one thread, 1 s."""
    return final_gaps([Job(g, 1) for g in graphs.indexed("biqmac") + graphs.indexed("qubo")], 0)


def weights() -> Table:
    """The same graphs with all weights multiplied; one thread, 1 s."""
    originals = named("gset", "G27|G35")
    chosen = [graphs.scaled(graph, factor) for graph in originals for factor in (0.001, 1, 7e6)]
    return final_gaps([Job(graph, 1) for graph in chosen], 0.5)
