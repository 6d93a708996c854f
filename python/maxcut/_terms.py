"""Graphs, matrices and models of other libraries, as columns of numbers.

Each kind is known by its methods, so no library is imported that the user has not.
"""

import math
import sys
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ._warning import warn

Weight = str | Callable[[Any], float] | None
Columns = tuple[bytes, bytes, bytes]
# Entries that differ by this share of the largest are mirror images of each other.
ROUNDING = 1e-14


@dataclass
class Terms:
    nodes: Sequence[Hashable]
    # Each term's two ends as places in `nodes`, and its value: little-endian u32, u32 and f64.
    columns: Columns
    offset: float = 0.0


def number(value: Any, what: str) -> float:
    """`what` names the value, for an error."""
    # float() would read a string, and drop the imaginary part of NumPy's complex numbers.
    if isinstance(value, str | bytes | complex) or not hasattr(value, "__float__"):
        raise TypeError(f"{what} is {value!r}, which is not a real number")
    result = float(value)
    if not math.isfinite(result):
        raise ValueError(f"{what} is {value!r}, which is not a finite number")
    if hasattr(value, "__index__") and int(result) != int(value):
        raise ValueError(f"{what} is {value}, which has more digits than a float; give a file")
    return result


def collect(nodes: Iterable[Hashable], terms: Iterable[tuple[Hashable, Hashable, Any]]) -> Terms:
    """Nodes that are not listed are added as they come."""
    places = {node: place for place, node in enumerate(nodes)}
    firsts, seconds, values = array("I"), array("I"), array("d")
    for u, v, value in terms:
        firsts.append(places.setdefault(u, len(places)))
        seconds.append(places.setdefault(v, len(places)))
        is_plain = isinstance(value, int | float) and -1e15 < value < 1e15
        values.append(value if is_plain else number(value, f"the weight of {(u, v)}"))
    if sys.byteorder == "big":
        for column in (firsts, seconds, values):
            column.byteswap()
    return Terms(list(places), (firsts.tobytes(), seconds.tobytes(), values.tobytes()))


def of_graph(graph: Any, weight: Weight) -> Terms:
    if hasattr(graph, "adj") and hasattr(graph, "is_multigraph"):
        return weighed(graph, graph.edges(data=True), weight, graph.is_directed())
    if hasattr(graph, "weighted_edge_list"):
        return of_rustworkx(graph, weight)
    if is_matrix(graph):
        return of_matrix(graph, "graph", is_weighted=weight is not None)
    if isinstance(graph, Mapping):
        edges = ((u, v, 1 if weight is None else w) for u, v, w in pairs(graph))
        return doubt_mirrors(collect((), edges))
    if isinstance(graph, str | bytes) or not isinstance(graph, Iterable):
        kinds = "a networkx or rustworkx graph, a matrix, a list of edges, a model or a path"
        raise TypeError(f"expected {kinds}, but got {type(graph).__name__}")
    if hasattr(graph, "itertuples"):
        graph = graph.itertuples(index=False)
    elif hasattr(graph, "tolist"):
        graph = ([*map(whole, row[:2]), *row[2:]] for row in graph.tolist())
    edges = (edge(place, row) for place, row in enumerate(graph))
    return doubt_mirrors(weighed((), edges, weight, False))


def doubt_mirrors(terms: Terms) -> Terms:
    """Adjacency lists and PyTorch's edge indices have each undirected edge twice."""
    us, vs = (array("I", column) for column in terms.columns[:2])
    is_balanced = us != vs and sum(us) == sum(vs)
    if is_balanced and set(zip(us, vs, strict=True)) == set(zip(vs, us, strict=True)):
        warn("every edge is listed in both directions, and both count; list each once if it is one")
    return terms


def whole(end: Any) -> Any:
    """An array of edges holds its ends as floats if its weights are."""
    if isinstance(end, float) and not end.is_integer():
        raise ValueError(f"{end} is no vertex; a matrix must be square")
    return int(end) if isinstance(end, float) else end


def edge(place: int, row: Any) -> tuple[Any, Any, Any]:
    items = tuple(row) if isinstance(row, Iterable) and not isinstance(row, str | bytes) else ()
    if len(items) not in (2, 3):
        raise ValueError(f"edge {place} is {row!r}; expected (u, v) or (u, v, weight)")
    return items[0], items[1], items[2] if len(items) == 3 else {}


def pairs(mapping: Mapping[Any, Any]) -> Iterable[tuple[Any, Any, Any]]:
    for key, value in mapping.items():
        if not isinstance(key, tuple) or len(key) != 2:
            raise ValueError(f"the key {key!r} is not a pair, such as (0, 1)")
        yield key[0], key[1], value


def weighed(
    nodes: Iterable[Hashable],
    edges: Iterable[tuple[Any, Any, Any]],
    weight: Weight,
    is_directed: bool,
) -> Terms:
    """Each edge comes with a number, or with its attributes."""
    unnamed: set[Hashable] = set()
    has_name = False

    def value(data: Any) -> Any:
        nonlocal has_name
        if weight is None or callable(weight):
            return 1 if weight is None else weight(data)
        if not isinstance(data, Mapping):
            return data
        if weight in data:
            has_name = True
            return data[weight]
        unnamed.update(name for name, it in data.items() if isinstance(it, int | float))
        return 1

    terms = collect(nodes, ((u, v, value(data)) for u, v, data in edges))
    if isinstance(weight, str) and not has_name and terms.columns[2]:
        if weight != "weight":
            raise ValueError(f"no edge has the attribute {weight!r}")
        if unnamed:
            others = ", ".join(sorted(map(repr, unnamed)))
            warn(
                f"no edge has a 'weight', so each counts 1; set weight= to one of {others}, or None"
            )
    if is_directed:
        warn("the graph is directed: an edge counts if it is cut, in either direction")
    return terms


def of_rustworkx(graph: Any, weight: Weight) -> Terms:
    """Nodes are known by their payloads if those tell them apart, and else by their indices."""
    indices, payloads = list(graph.node_indices()), graph.nodes()
    try:
        are_names = None not in (names := set(payloads)) and len(names) == len(payloads)
    except TypeError:
        are_names = False
    nodes = dict(zip(indices, payloads if are_names else indices, strict=True))
    edges = (
        (nodes[u], nodes[v], {} if it is None else it) for u, v, it in graph.weighted_edge_list()
    )
    return weighed(nodes.values(), edges, weight, hasattr(graph, "in_degree"))


def is_matrix(value: Any) -> bool:
    """Two or three rows of as many numbers could be edges too."""
    if hasattr(value, "tocoo"):
        return True
    if hasattr(value, "itertuples"):
        return list(value.index) == list(value.columns)
    if hasattr(value, "ndim"):
        return value.ndim != 2 or value.shape[0] == value.shape[1] or value.shape[1] not in (2, 3)
    if not isinstance(value, list) or not value:
        return False
    if not all(isinstance(row, list) and len(row) == len(value) for row in value):
        return False
    if len(value) in (2, 3) and all(isinstance(it, int | float) for row in value for it in row):
        raise ValueError("these rows could be edges or a matrix: give tuples, or a NumPy array")
    return len(value) > 3


def of_matrix(matrix: Any, kind: str, *, is_weighted: bool = True) -> Terms:
    """Each entry of a QUBO counts. Otherwise a symmetric matrix has each pair twice."""
    if isinstance(matrix, list) and "numpy" not in sys.modules:
        return of_rows(matrix, kind)
    import numpy as np

    nodes = list(matrix.index) if hasattr(matrix, "itertuples") else None
    if nodes is not None and len(nodes) == len({*nodes}) and {*nodes} == {*matrix.columns}:
        matrix = matrix[nodes]
    is_sparse = hasattr(matrix, "tocoo")
    matrix = matrix.tocsr() if is_sparse else np.asarray(matrix)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a matrix must be square, but this has the shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"a matrix must hold real numbers, but this has the type {matrix.dtype}")
    has_integers, matrix = matrix.dtype.kind in "iu", matrix.astype(np.float64, copy=False)
    if is_sparse:
        entries = matrix.tocoo(copy=False)
        rows, columns, values = entries.row, entries.col, entries.data
    else:
        rows, columns = np.nonzero(matrix)
        values = matrix[rows, columns]
    largest = np.abs(values).max(initial=0)
    if not largest < (2.0**53 if has_integers else math.inf):
        at = np.argmax(np.abs(values))
        cause = "has more digits than a float" if has_integers else "is not a finite number"
        raise ValueError(f"the entry ({rows[at]}, {columns[at]}), {values[at]}, {cause}")
    has_both = kind != "qubo" and (rows < columns).any() and (rows > columns).any()
    # Correlations and the like are symmetric only up to their rounding.
    is_symmetric = bool(has_both and asymmetry(matrix) <= ROUNDING * largest)
    remark(kind, bool(has_both), is_symmetric)
    kept = (values != 0) & (rows <= columns if is_symmetric else True)
    offset = 0.0
    if kind == "ising":
        offset, kept = math.fsum(values[rows == columns]), kept & (rows != columns)
    # Picking by place is far quicker than by a mask that changes often.
    places = np.flatnonzero(kept)
    values = values[places] if is_weighted else np.ones(len(places))
    firsts, seconds = (ends[places].astype("<u4").tobytes() for ends in (rows, columns))
    return Terms(
        nodes or range(matrix.shape[0]), (firsts, seconds, values.astype("<f8").tobytes()), offset
    )


def asymmetry(matrix: Any) -> float:
    difference = matrix - matrix.T
    return abs(difference.data if hasattr(matrix, "tocoo") else difference).max(initial=0)


def of_rows(rows: list[list[Any]], kind: str) -> Terms:
    """A matrix of lists, for those who have no NumPy."""
    if any(len(row) != len(rows) for row in rows):
        raise ValueError("a matrix must be square")
    entries = [(i, j, it) for i, row in enumerate(rows) for j, it in enumerate(row) if it != 0]
    has_both = kind != "qubo" and len({i < j for i, j, _ in entries if i != j}) == 2
    is_symmetric = has_both and all(rows[j][i] == it for i, j, it in entries)
    remark(kind, has_both, is_symmetric)
    kept = [(i, j, it) for i, j, it in entries if i <= j or not is_symmetric]
    return (
        of_couplings(range(len(rows)), kept) if kind == "ising" else collect(range(len(rows)), kept)
    )


def remark(kind: str, has_both_triangles: bool, is_symmetric: bool) -> None:
    if has_both_triangles and not is_symmetric:
        warn("the matrix is neither symmetric nor triangular, so (i, j) and (j, i) are added")
    elif is_symmetric and kind == "ising":
        warn("J is symmetric, so each pair counts once; to say so, give its upper triangle")


def of_couplings(nodes: Iterable[Hashable], couplings: Iterable[tuple[Any, Any, Any]]) -> Terms:
    """A spin times itself is 1, so such a term is a constant."""
    couplings = list(couplings)
    terms = collect(nodes, ((u, v, it if u != v else 0) for u, v, it in couplings))
    terms.offset = math.fsum(number(it, "a coupling") for u, v, it in couplings if u == v)
    return terms


def of_qubo(q: Any) -> Terms:
    if isinstance(q, Mapping):
        return collect((), pairs(q))
    if isinstance(q, list) or hasattr(q, "shape"):
        return of_matrix(q, "qubo")
    raise TypeError(f"expected a dictionary of pairs or a matrix, but got {type(q).__name__}")


def of_ising(h: Any, j: Any) -> Terms:
    fields = dict(h.items()) if hasattr(h, "items") else dict(enumerate(() if h is None else h))
    if isinstance(j, Mapping):
        couplings = of_couplings(fields, pairs(j))
    elif isinstance(j, list) or hasattr(j, "shape"):
        couplings = of_matrix(j, "ising")
        if strangers := fields.keys() - set(couplings.nodes):
            raise ValueError(f"h has the spin {strangers.pop()!r}, which the matrix J lacks")
    else:
        raise TypeError(f"J must be a dictionary of pairs or a matrix, not {type(j).__name__}")
    own = collect(couplings.nodes, ((spin, spin, value) for spin, value in fields.items()))
    a, b, c = (x + y for x, y in zip(couplings.columns, own.columns, strict=True))
    return Terms(own.nodes, (a, b, c), couplings.offset)


def of_dimod(model: Any) -> Terms:
    linear = [(variable, variable, value) for variable, value in model.linear.items()]
    terms = collect(model.variables, [*linear, *pairs(model.quadratic)])
    terms.offset = number(model.offset, "the offset")
    return terms
