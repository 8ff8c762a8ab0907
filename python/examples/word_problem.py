"""What termination says about the word problem of a monoid with one relation.

    python word_problem.py baaabbaa aba

Whether each such monoid has a solvable word problem is open. Adian's algorithm solves it wherever that
algorithm ends, and it ends if a certain rewriting system terminates. The encoding is that of Cirpons,
Mitchell and Smith, "Off with the head" (WST 2025).
"""

import sys

import matchbound


def adian_system(left: str, right: str) -> list[matchbound.Rule]:
    """The system for `left = right`. Each prefix of either word is a letter, written in capitals."""
    if {left[:1], right[:1]} != {"a", "b"} or set(left + right) != {"a", "b"}:
        raise ValueError("the words have to be made of a and b, and to start with different letters")
    rules = []
    for word, other_word in [(left, right), (right, left)]:
        for length in range(1, len(word)):
            prefix, expected = word[:length].upper(), word[length]
            unexpected = "b" if expected == "a" else "a"
            # The expected letter makes the prefix longer, and the other one starts a new prefix.
            rules.append(matchbound.Rule([prefix, expected], [prefix + expected.upper()]))
            rules.append(matchbound.Rule([prefix, unexpected], [prefix, unexpected.upper()]))
        rules.append(matchbound.Rule([word.upper()], list(other_word)))
    return rules


def report(left: str, right: str) -> str:
    result = matchbound.prove(adian_system(left, right), timeout=60)
    monoid = f"<a, b | {left} = {right}>"
    if result.proof is None:
        return f"No proof was found for the Adian system, so nothing follows for {monoid}."
    if result.verdict == "NO":
        return f"The Adian system does not terminate, which says nothing about {monoid}."
    techniques = ", ".join(dict.fromkeys(step.title for step in result.proof.steps))
    return f"The word problem of {monoid} is solvable: its Adian system terminates, by {techniques}."


if __name__ == "__main__":
    print(report(*(sys.argv[1:] or ["baaabbaa", "aba"])))
