"""The page in headless Chromium beside the command."""

from ..jobs import Job
from ..known import named
from .scaling import sweep_ratio
from .table import Row, Table, duration, number, proof_time, ratio, span, tally

WASM_VECTOR_BITS = 128


def proofs() -> Table:
    """Proofs in the page, uploading at once, beside the command; two threads."""

    def all_prove(row: Row) -> bool:
        return all(result.proven for result in row.results)

    def slowdowns(row: Row) -> list[float]:
        *commands, page = row.results
        return [page.seconds / command.seconds for command in commands]

    def cells(row: Row) -> dict[str, str]:
        times = map(proof_time, row.results)
        ratios = map(ratio, slowdowns(row)) if all_prove(row) else ["none"] * 2
        names = ("Command, 128 bits", "Command, widest", "Page", "Over 128 bits", "Over widest")
        return dict(zip(names, [*times, *ratios], strict=True))

    def summary(rows: list[Row]) -> list[str]:
        lines = [f"All three prove: {tally(rows, all_prove)}."]
        if proven := list(filter(all_prove, rows)):
            delay = span((row.results[2].seconds - row.first.seconds for row in proven), duration)
            narrow, wide = (span(it, ratio) for it in zip(*map(slowdowns, proven), strict=True))
            lines.append(f"The page takes {narrow} times as long as 128 bits, or {delay} more.")
            lines.append(f"It takes {wide} times as long as the widest vectors.")
        return lines

    long = named("suite", "e02|world666") + named("biqmac", r"g05_100\.1")
    second = named("suite", "road-usroads") + named("gset", "G81")
    short = named("suite", "lin37") + named("gset", "G32") + named("biqmac", r"t3g6.*|g05_80\.0")
    samples = (
        dict.fromkeys(long + named("hard", r"pw09_150\.0"), "several seconds")
        | dict.fromkeys(second, "about a second")
        | dict.fromkeys(short, "short")
    )
    rows = [
        [
            Job(graph, 90, 2, vector_bits=WASM_VECTOR_BITS),
            Job(graph, 90, 2),
            Job(graph, 90, 2, tool="page"),
        ]
        for graph in samples
    ]
    return Table(rows, cells, summary, samples.__getitem__, is_seeded=True)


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
