"""A termination prover for string rewriting, and path queries that stay up to date on weighted graphs.

>>> import matchbound
>>> matchbound.prove([("aa", "aba")], timeout=60).verdict
'YES'
>>> graph = matchbound.Graph("tropical")
>>> trips = graph.view("walk/train*", sources=["home"])
>>> walk = graph.add_edge("home", "walk", "north", 5)
>>> train = graph.add_edge("north", "train", "office", 20)
>>> trips["home", "office"]
25
"""

from ._graph import Graph
from ._native import VERSION as __version__
from ._problem import Problem, Rule
from ._proof import MatchAutomaton, Proof, Step
from ._prover import Result, Tried, check, prove
from ._types import OVERFLOW, Edge, Hop, InvalidProof, Overflow, ReadError, ReadWarning, ViewClosed
from ._view import Change, View

__all__ = [
    "OVERFLOW",
    "Change",
    "Edge",
    "Graph",
    "Hop",
    "InvalidProof",
    "MatchAutomaton",
    "Overflow",
    "Problem",
    "Proof",
    "ReadError",
    "ReadWarning",
    "Result",
    "Rule",
    "Step",
    "Tried",
    "View",
    "ViewClosed",
    "__version__",
    "check",
    "prove",
]
