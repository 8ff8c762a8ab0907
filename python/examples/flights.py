"""The cheapest flights from one airport, kept up to date while another airport closes."""

import pandas

import matchbound

ROUTES = pandas.DataFrame(
    [
        ("Oslo", "Frankfurt", 90),
        ("Oslo", "Madrid", 210),
        ("Frankfurt", "Madrid", 80),
        ("Frankfurt", "Lima", 620),
        ("Madrid", "Lima", 560),
        ("Lima", "Cusco", 70),
    ],
    columns=["origin", "destination", "fare"],
).assign(label="flight")


def main() -> None:
    # In the tropical semiring a path costs the sum of its edges, and the cheapest path wins.
    graph = matchbound.Graph.from_pandas(
        ROUTES, "tropical", source="origin", target="destination", weight="fare"
    )
    trips = graph.view("flight+", sources=["Oslo"])
    print(trips.to_pandas().sort_values("weight").to_string(index=False))

    print("\nFrankfurt closes.")
    graph.remove_node("Frankfurt")
    for change in sorted(trips.changes(), key=lambda change: change.old):
        print(f"{change.target}: {change.old} -> {change.new}")
    stops = [str(hop.target) for hop in trips.witness("Oslo", "Cusco") or []]
    print("The best way to Cusco is now:", ", ".join(stops))


if __name__ == "__main__":
    main()
