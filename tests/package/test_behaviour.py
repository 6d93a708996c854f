"""The package behaves as Python people expect."""

import json
import math
import multiprocessing
import pickle
import re
import signal
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import dimod
import dimod.testing
import networkx as nx
import numpy as np
import pytest

import maxcut
from maxcut.dimod import MaxCutSampler

ROOT = Path(__file__).parents[2]
RING, HARD = nx.cycle_graph(5), nx.gnm_random_graph(600, 6000, seed=1)


def python(*arguments, **options):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, text=True, capture_output=True, check=True, **options).stdout


@pytest.mark.parametrize("solver", maxcut.SOLVERS)
def test_every_solver_gives_a_true_cut_and_bound(solver):
    result = maxcut.solve(RING, solver=solver, time_limit=0.2)
    assert result.cut == nx.cut_size(RING, result.side_a) <= 4 <= result.upper_bound
    assert result.statistics.keys() == {"engines", "reductions", "blocks"}


def test_a_start_a_target_and_a_budget_of_sweeps():
    first, again = (maxcut.solve(HARD, sweeps=50, seed=3) for _ in range(2))
    assert first.sides == again.sides
    for start in (first, first.side_a, first.assignment, list(first.sides)):
        assert maxcut.solve(HARD, start=start, time_limit=0).cut >= first.cut
    assert maxcut.solve(HARD, target=3900, time_limit=None).target == "reached"
    assert maxcut.solve(HARD, target=5000, time_limit=math.inf).target == "impossible"


@pytest.mark.parametrize(
    ("options", "kind", "words"),
    [
        ({"solver": "magic"}, ValueError, "there are auto"),
        ({"timelimit": 3}, TypeError, "no option 'timelimit'"),
        ({"time_limit": -1}, ValueError, "negative"),
        ({"time_limit": "3"}, TypeError, "time_limit"),
        ({"threads": 0}, ValueError, "threads must be from 1"),
        ({"seed": 1.5}, TypeError, "whole number"),
        ({"solutions": 0}, ValueError, "from 1 to 10000"),
        ({"pins": {9: "A"}}, ValueError, "9 is not a vertex"),
        ({"pins": {0: "left"}}, ValueError, 'expected "A" or "B"'),
        ({"start": "0101"}, ValueError, "4 values, but the graph has 5"),
        ({"solver": "ilp", "certificate": "a.cert"}, ValueError, "gives no certificate"),
    ],
)
def test_a_bad_option_says_what_is_wrong(options, kind, words):
    with pytest.raises(kind, match=words):
        maxcut.solve(RING, **options)


def test_samples_in_every_form():
    rows = [[0, 1, 0, 1, 0], [0, 0, 0, 1, 1]]
    as_dimod = dimod.SampleSet.from_samples((1 - 2 * np.array(rows), range(5)), "SPIN", energy=0)
    for samples in (
        rows,
        np.array(rows),
        ["01010", "00011"],
        {"01010": 2, "00011": np.int64(2)},
        [{1, 3}, {3, 4}],
        as_dimod,
    ):
        checked = maxcut.check(RING, samples)
        assert (checked.cut, checked.is_optimal, checked.mean_cut) == (4, True, 3), samples
        assert (checked.mean_ratio, checked.optimal_share) == (0.75, 0.5)
    for one in ({3, 4}, ({0, 1, 2}, {3, 4}), "00011", rows[1], dict(enumerate(rows[1]))):
        checked = maxcut.check(RING, one)
        assert (checked.cut, checked.side_b, checked.best.cut) == (2, {3, 4}, 4), one
    assert maxcut.check(RING, "00011", reverse_bits=True).side_b == {0, 1}


@pytest.mark.parametrize("name", ["a.cert", "a.cert.gz"])
def test_a_certificate_is_written_and_verified(name, tmp_path):
    graph, path = nx.gnp_random_graph(45, 0.5, seed=2), tmp_path / name
    result = maxcut.solve(graph, certificate=path, pins={0: "B", 1: "B"}, time_limit=None)
    for certificate in (path, str(path), path.read_bytes()):
        verified = maxcut.verify(graph, certificate)
        assert (verified.cut, verified.is_optimal, verified.pins) == (result.cut, True, result.pins)
    with pytest.raises(ValueError, match="for another graph"):
        maxcut.verify(RING, path)


def test_progress_comes_on_the_callers_thread_and_can_end_the_run(capsys):
    seen = []

    def note(now):
        seen.append((threading.current_thread(), now.cut, now.upper_bound))
        if now.cut > 0:
            raise StopIteration

    with pytest.raises(StopIteration):
        maxcut.solve(HARD, progress=note, bar=True, time_limit=None)
    assert {thread for thread, _, _ in seen} == {threading.current_thread()}
    assert [cut for _, cut, _ in seen] == sorted(cut for _, cut, _ in seen)
    assert re.search(r"cut \d+  bound \d+", capsys.readouterr().err)


def test_other_threads_run_while_it_solves():
    is_solving, is_asked = threading.Event(), threading.Event()

    def watch(_):
        is_solving.set()
        is_asked.wait()
        raise StopIteration

    with ThreadPoolExecutor(1) as pool:
        endless = pool.submit(maxcut.solve, HARD, progress=watch, time_limit=None)
        is_solving.wait()
        # The first run's threads are still at work.
        other = maxcut.solve(RING)
        is_asked.set()
        assert other.cut == 4 and isinstance(endless.exception(), StopIteration)


def test_ctrl_c_keeps_the_best_cut():
    def interrupt(now):
        if now.cut > 0:
            signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt) as caught:
        maxcut.solve(HARD, time_limit=None, progress=interrupt)
    signal.signal(signal.SIGINT, previous)
    result = caught.value.result
    assert 0 < result.cut == nx.cut_size(HARD, result.side_a) < result.upper_bound


def cut_of_a_dense_graph(_):
    return maxcut.solve(nx.gnp_random_graph(50, 0.5, seed=1), time_limit=100).status


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks by default")
def test_a_forked_process_can_solve_after_its_parent_has():
    cut_of_a_dense_graph(0)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(cut_of_a_dense_graph, [0]) == ["optimal"]


def test_problems_and_results_can_be_pickled():
    result = maxcut.solve(nx.grid_2d_graph(3, 3), pins={(0, 0): "B", (0, 1): "B"}, solutions=3)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.cut, copy.side_a, copy.pins) == (result.cut, result.side_a, result.pins)
    assert [it.cut for it in copy.solutions] == [it.cut for it in result.solutions]
    assert maxcut.solve(copy.problem).cut == result.cut == 10 and copy.to_svg() == result.to_svg()
    with pytest.raises(ValueError, match="version 2"):
        copy.problem.__setstate__(copy.problem.__getstate__() | {"version": 2})


def test_pickles_of_version_1_still_open():
    result, model, read, checked = pickle.loads(
        (ROOT / "tests/fixtures/version-1.pickle").read_bytes()
    )
    assert (result.cut, result.side_b, result.pins, result.optimal_count) == (
        5,
        {"b"},
        {"b": "B"},
        "1",
    )
    assert maxcut.solve(model).objective == -2.5 and maxcut.solve(read).cut == 30
    assert (checked.mean_cut, checked.best.cut, result.solutions[0].cut) == (4, 5, 5)


def test_no_other_library_is_needed():
    code = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "networkx", "dimod", "distributed"]))
import maxcut
del sys.modules["numpy"]
print(maxcut.solve([(0, 1), (1, 2)]).cut, maxcut.solve_qubo([[1, -3], [0, 1]]).objective)
print("numpy" in sys.modules)
"""
    assert python("-c", code).split() == ["2.0", "-1.0", "False"]


def test_the_command_comes_with_the_package():
    command = Path(sys.executable).with_name("maxcut")
    assert json.loads(python(command, "solve", "-", "--json", input="a b 2\n"))["cut"] == 2
    with pytest.raises(subprocess.CalledProcessError) as caught:
        python("-m", "maxcut", "solve", "-", input="1 2 3\n2 3 x\n")
    assert caught.value.returncode == 1 and "error:" in caught.value.stderr


@pytest.mark.parametrize(
    "example", re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
)
def test_the_examples_of_the_manual_run(example, tmp_path):
    (script := tmp_path / "example.py").write_text(example)
    python("-W", "error::maxcut.MaxCutWarning", script)


def test_the_sampler_tells_its_bound():
    dimod.testing.assert_sampler_api(sampler := MaxCutSampler())
    samples = sampler.sample_ising({"a": 1}, {("a", "b"): -2}, num_reads=3)
    assert list(samples.record.energy) == [-3, -1, 1]
    assert (samples.info["status"], samples.info["objective_bound"]) == ("optimal", -3)


@dimod.testing.load_sampler_bqm_tests(MaxCutSampler)
class TestDimodsOwn(unittest.TestCase):
    pass


def test_a_certificate_never_replaces_the_graph_or_spends_a_solve_on_a_folder(tmp_path):
    graph = tmp_path / "mine.txt"
    graph.write_text("a b 1\nb c 2\n")
    with pytest.raises(ValueError, match="own file"):
        maxcut.solve(graph, certificate=graph)
    with pytest.raises(IsADirectoryError):
        maxcut.solve(graph, certificate=tmp_path)
    maxcut.solve(graph, certificate=tmp_path / "proof.gz")
    assert maxcut.verify(graph, tmp_path / "proof.gz").cut == 3
    assert sorted(it.name for it in tmp_path.iterdir()) == ["mine.txt", "proof.gz"]


def test_samples_that_could_be_meant_another_way_get_a_warning_or_an_error():
    with pytest.warns(UserWarning, match="not sorted: 0, 2, 1"):
        maxcut.check([(0, 2, 1), (2, 1, 5)], "010")
    ising = maxcut.Problem.from_ising({"a": 1}, {("a", "b"): 1, ("b", "c"): 2})
    with pytest.warns(UserWarning, match="a list holds the spins"):
        maxcut.check(ising, ["a"])
    assert maxcut.check(ising, {"a": 0, "b": 1, "c": 1}, zero_spin=1).objective == 2
    with pytest.raises(ValueError, match="expected"):
        maxcut.check([("a", "b"), ("b", "c")], {"a": -1, "b": "B", "c": "A"})
