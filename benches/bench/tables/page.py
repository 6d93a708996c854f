"""The page in headless Chromium beside the command."""

from ..graphs import named
from ..jobs import Job
from .scaling import sweep_ratio
from .table import Row, Table, number, proof_time, tally

WASM_VECTOR_BITS = 128


def proofs() -> Table:
    """Proofs in the page beside the command; two threads."""

    def cells(row: Row) -> dict[str, str]:
        command, page = row.results
        ratio = (
            f"{page.seconds / command.seconds:.2f}" if command.proven and page.proven else "none"
        )
        return {"Command": proof_time(command), "Page": proof_time(page), "Ratio": ratio}

    chosen = named("suite", "lin37|e02|e03|road-usroads") + named("gset", "G32")
    chosen += named("biqmac", r"t3g6.*|g05_80\.0|(g05|pw09)_100\.1")
    return Table([[Job(g, 60, 2), Job(g, 60, 2, tool="page")] for g in chosen], cells)


def sweeps() -> Table:
    """`anneal` in the page beside the command with 128-bit vectors; one thread, 2 s."""
    rows = [
        [
            Job(graph, 2, solver="anneal", vector_bits=WASM_VECTOR_BITS, is_alone=True),
            Job(graph, 2, solver="anneal", tool="page"),
        ]
        for graph in named("gset", "G1|G22|G55")
    ]
    return sweep_ratio(rows, "command", "page")


def repeatable() -> Table:
    """`anneal` with a budget of sweeps, on any threads and in the page."""
    places = {"One thread": (1, "maxcut"), "Two threads": (2, "maxcut"), "Page": (2, "page")}

    def cells(row: Row) -> dict[str, str]:
        return dict(zip(places, (number(result.cut) for result in row.results), strict=True))

    def agrees(row: Row) -> bool:
        return len({result.cut for result in row.results}) == 1

    rows = [
        [Job(graph, 10, threads, tool, "anneal", sweeps=200) for threads, tool in places.values()]
        for graph in named("gset", "G27|G55")
    ]
    return Table(rows, cells, lambda done: [f"Equal everywhere: {tally(done, agrees)}."])
