"""The prover, against the command. MATCHBOUND names that, if it is not on the PATH."""

import multiprocessing
import os
import pickle
import subprocess
from pathlib import Path

import pytest

import matchbound
from matchbound import Problem, Rule, check, prove

PROBLEMS = Path(__file__).parents[2] / "examples" / "problems"
ENDLESS = [("aaabaaaa", "aaaaaaabaaab")]


def command(*arguments):
    return subprocess.check_output([os.environ.get("MATCHBOUND", "matchbound"), *arguments], text=True)


@pytest.mark.parametrize("name", ["figure.ari", "relative-loop.srs", "swap.srs", "zantema.srs"])
@pytest.mark.parametrize("form", ["json", "text", "html", "dot", "cpf"])
def test_each_form_of_a_proof_is_the_commands(name, form):
    result = prove(PROBLEMS / name, threads=1, cpf=form == "cpf")
    expected = command("prove", PROBLEMS / name, "--threads", "1", "--proof", form)
    for copy in [result, pickle.loads(pickle.dumps(result))]:
        assert f"{copy.verdict}\n{getattr(copy.proof, f'to_{form}')()}" == expected


@pytest.mark.parametrize(
    ("keywords", "options"),
    [
        ({"cycle": True}, "--cycle"),
        ({"method": "rfc", "mirror": True}, "--method rfc --mirror"),
        ({"method": "bounds", "max_states": 50}, "--method bounds --max-states 50"),
        ({"method": "bounds", "max_work": 9000}, "--method bounds --max-work 9000"),
        ({"check": False}, "--no-check"),
    ],
)
def test_keywords_are_the_commands_options(keywords, options):
    expected = command("prove", "--rules", "ab -> ba", "--threads", "1", *options.split())
    assert str(prove("ab -> ba", threads=1, **keywords)) == expected


def test_all_spellings_of_rules_are_one_problem():
    problem = Problem("ab -> a, c ->= bc")
    assert problem.rules == [Rule(("a", "b"), ("a",)), Rule(("c",), ("b", "c"), weak=True)]
    for rules in [
        [("ab", "a"), ("c", "bc", True)],
        [(["a", "b"], ["a"]), Rule("c", "bc", weak=True)],
        ["ab -> a", "c ->= bc"],
        problem.rules,
        problem.to_format("ari").encode(),
        pickle.loads(pickle.dumps(problem)),
    ]:
        assert Problem(rules) == problem
    assert prove(problem).verdict == "NO"
    assert Problem({(0, 1): (1, 0)}) == Problem("0 1 -> 1 0")
    assert prove(Problem("ab -> ba", cycle=True)).verdict == "NO"


def test_steps_are_data():
    proof = prove([("aa", "aba")], method="bounds").proof
    [step] = proof.steps
    assert (step.kind, step.parent, step.removed) == ("match-bounds", None, proof.problem.rules)
    assert (proof.match_bound, step.automaton.bound, step.automaton.states) == (2, 2, 7)
    assert "&lt;svg" in proof._repr_html_()


def test_check_accepts_a_proof_for_its_own_rules_alone():
    json = prove([("aa", "aba")]).proof.to_json()
    assert check([("aa", "aba")], json) == "YES"
    with pytest.raises(matchbound.InvalidProof):
        check([("aa", "aaa")], json)
    with pytest.raises(matchbound.InvalidProof):
        check([("aa", "aba")], json.replace("YES", "NO"))
    with pytest.raises(matchbound.ReadError):
        check([("aa", "aba")], json[:-9])


@pytest.mark.parametrize("rules", ["pp -> p q p", "a$ -> $a", [("a^2", "b")], [("ab", "ε")]])
def test_a_doubtful_reading_is_a_warning_at_the_callers_line(rules):
    with pytest.warns(matchbound.ReadWarning) as warnings:
        Problem(rules)
    assert warnings[0].filename == __file__


def test_confirmed_letters_give_no_warning():
    assert Problem("a$ -> $a", letters="$") == Problem([("a$", "$a")], letters="$")


@pytest.mark.parametrize(
    ("rules", "keywords", "error", "cause"),
    [
        ("aa", {}, matchbound.ReadError, "line 1"),
        (("aa", "ab"), {}, matchbound.ReadError, "line 1"),
        (str(PROBLEMS / "swap.srs"), {}, matchbound.ReadError, "pathlib.Path"),
        (PROBLEMS / "absent", {}, FileNotFoundError, "absent"),
        ([("a b", "a")], {}, ValueError, "white space"),
        ([("a", "b", "c")], {}, ValueError, "rule 0"),
        ([([1], ["1"])], {}, ValueError, "same name"),
        ([([""], "a")], {}, ValueError, "rule 0"),
        ([("a", None)], {}, TypeError, "rule 0"),
        ("a -> b", {"method": "fast"}, ValueError, "no method"),
        ("a -> b", {"timeout": float("nan")}, ValueError, "timeout"),
        ("a -> b", {"threads": 0}, ValueError, "threads"),
        ("a -> b", {"max_memory": "much"}, ValueError, "500M"),
    ],
)
def test_bad_input_names_its_cause(rules, keywords, error, cause):
    with pytest.raises(error, match=cause):
        prove(rules, **keywords)


def test_a_maybe_says_why():
    result = prove(ENDLESS, method="rfc", max_memory="1M")
    assert (result.verdict, result.proof, result.stop) == ("MAYBE", None, "memory")
    assert [tried.stop for tried in result.tried] == ["memory"]
    assert prove(ENDLESS, method="rfc", timeout=0.01).stop == "timeout"


def test_processes_exchange_problems_and_results():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        results = pool.map_async(prove, [Problem("aa -> aba"), Problem("a -> aa")]).get(timeout=300)
    assert [check(result.proof.problem, result.proof) for result in results] == ["YES", "NO"]
