"""Threads, iterators and Ctrl-C; the examples and the manual."""

import doctest
import runpy
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import matchbound

HERE = Path(__file__).parents[1]


def test_an_edit_ends_an_iteration():
    graph = matchbound.Graph()
    graph.add_edges([(1, "a", 2), (2, "a", 3)])
    view = graph.view("a")
    for entries in [view, view.items(), view.values()]:
        with pytest.raises(RuntimeError, match="changed during iteration"):
            for _ in entries:
                graph.add_edge(1, "a", 2)


def test_no_other_thread_edits_or_reads_views_during_a_batch():
    graph = matchbound.Graph()
    view = graph.view("a")
    with ThreadPoolExecutor(1) as other:
        with graph.batch():
            graph.add_edge(1, "a", 2)
            for call in [lambda: graph.add_edge(2, "a", 3), lambda: len(view)]:
                assert isinstance(other.submit(call).exception(timeout=300), RuntimeError)
        other.submit(graph.add_edge, 3, "a", 4).result(timeout=300)
    assert set(view) == {(1, 2), (3, 4)}


def test_each_edit_from_two_threads_is_made_or_refused():
    graph = matchbound.Graph("natural")
    view = graph.view("a/a")

    def edit(_):
        try:
            return bool(graph.add_edge(0, "a", 0))
        except RuntimeError:
            return False

    with ThreadPoolExecutor(2) as pool:
        made = sum(pool.map(edit, range(2000), timeout=300))
    assert view[0, 0] == made**2


def endless_proof():
    matchbound.prove([("aaabaaaa", "aaaaaaabaaab")], method="rfc", timeout=300)


def huge_view():
    graph = matchbound.Graph("tropical")
    graph.add_edges((node, "a", (node + 1) % 20_000, 1) for node in range(20_000))
    return lambda: graph.view("a+")


@pytest.mark.parametrize("prepare", [lambda: endless_proof, huge_view])
def test_a_long_call_lets_other_threads_run_and_ends_on_ctrl_c(prepare):
    call = prepare()
    # The timer is a Python thread, so it can only fire if the call has released the GIL.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as interrupt:
        call()
    assert interrupt.traceback[-1].name in ("prove", "view")


def test_no_other_package_is_imported():
    others = "{'numpy', 'pandas', 'scipy', 'networkx'} & set(sys.modules)"
    script = f"import sys, matchbound; dict(matchbound.Graph().view('a')); print({others})"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_the_example_of_flights(capsys):
    runpy.run_path(HERE / "examples" / "flights.py", run_name="__main__")
    out = capsys.readouterr().out
    assert "Cusco: 780 -> 840" in out and out.endswith("Madrid, Lima, Cusco\n")


def test_the_example_of_the_word_problem():
    example = runpy.run_path(HERE / "examples" / "word_problem.py")
    expected = "B a -> BA, B b -> B B, BA -> a b, A b -> AB, A a -> A A, AB -> b a"
    assert set(matchbound.Problem(example["adian_system"]("ba", "ab")).rules) == {
        matchbound.Rule(*(tuple(side.split()) for side in rule.split("->"))) for rule in expected.split(",")
    }
    assert "is solvable" in example["report"]("baa", "aba")


def test_the_manual_prints_what_it_says():
    manual = doctest.testfile(str(HERE.parent / "docs" / "python.md"), module_relative=False)
    for results in [doctest.testmod(matchbound), manual]:
        assert results.attempted > 0 and results.failed == 0
