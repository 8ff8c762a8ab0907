//! Updates in the plain form, and in the dialect of the graph's file.

use super::query;

const TRIP: &str = "--semiring tropical --word bus~rail";
const CAME_AND_WENT: &str = "bus rail|ash|elm|7\nbus rail|ash|elm|inf\n";

#[test]
fn an_update_may_be_plain_or_like_the_graph() {
    let gephi = "Source,Target,Type,Id,Label,Weight\nash,oak,Directed,0,bus,3\n";
    let cases = [
        (gephi, "+ oak rail elm 4\n- oak rail elm\n"),
        (gephi, "+ oak,elm,Directed,1,rail,4\n-,oak,elm,Directed,1,rail\n"),
        (gephi, "+ elm,oak,Undirected,1,rail,4\n- elm,oak,Undirected,1,rail,4\n"),
        ("ash|bus|oak|3\n", "+ oak|rail|elm|4\n-|oak|rail|elm\n"),
        ("ash,bus,Old Oak,3\n", "+ Old Oak,rail,elm,4\n\"-\",Old Oak,rail,elm\n"),
        ("ash bus \"Old Oak\" 3\n", "+\tOld Oak\trail\telm\t4\n% gone\n-;Old Oak;rail;elm\n"),
        ("ash bus oak 3\n", "op,to,from,label,cost\n+,elm,oak,rail,4\n-,elm,oak,rail,\n"),
        ("ash bus oak 3\n", ",to,from,label,cost,Action\n0,elm,oak,rail,4,+\n1,elm,oak,rail,,-\n"),
        ("cost,from,label,to\n3,ash,bus,oak\n", "+ 4,oak,rail,elm\n- oak,rail,elm\n"),
    ];
    for (graph, updates) in cases {
        assert_eq!(query(graph, updates, TRIP).quiet(), CAME_AND_WENT, "{graph}{updates}");
    }
}

#[test]
fn the_plain_form_keeps_its_meaning_beside_a_header() {
    let graph = "source,target,label,weight\nash,oak,bus,3\n";
    let plain = query(graph, "+ oak,rail,elm,4\n- oak,rail,elm\n", TRIP);
    assert_eq!(plain.warned("and not from `oak` by `elm` to `rail`"), CAME_AND_WENT);
    let settled = format!("{TRIP} --columns from,to,label,weight");
    assert_eq!(query(graph, "+ oak,elm,rail,4\n- oak,elm,rail\n", &settled).quiet(), CAME_AND_WENT);
}

#[test]
fn updates_follow_lists_and_triples() {
    let (list, word) = ("% sym posweighted\n1 2 5\n", "--semiring tropical --word edge --from 2");
    let rows = query(list, "+ 3 2 6\n- 1 2\n+ 2 edge 4\n", word).quiet();
    assert_eq!(rows, "edge|2|1|5\nedge|2|3|6\nedge|2|1|inf\nedge|2|4|0\n");
    assert_eq!(query("1 2\n", "+ 2 3 6\n", word).quiet(), "edge|2|3|6\n");
    let (triples, word) = ("<x:a> <x:p> <x:b> .\n", "--semiring boolean --word <x:p>");
    let rows = query(triples, "+ <x:b> <x:p> \"c d\" .\n- <x:a> <x:p> <x:b>\n", word).quiet();
    assert_eq!(rows, "<x:p>|<x:a>|<x:b>|1\n<x:p>|<x:b>|\"c d\"|1\n<x:p>|<x:a>|<x:b>|0\n");
}

#[test]
fn a_bad_update_is_named_with_its_line() {
    query("ash bus oak\n", "+ oak rail elm\noak rail fir\n", TRIP).refused("line 2: expected `+`");
    query("ash|bus|oak\n", "+ oak|rail\n", TRIP).refused("line 1: expected `from label to`");
}

#[test]
fn the_limit_on_memory_ends_a_load_a_view_or_an_update_with_an_error() {
    let spokes = |sign| -> String {
        (0..1000).map(|n| format!("{sign}{n} in hub\n{sign}hub out {n}\n")).collect()
    };
    let ask = "--semiring natural --word in~out --count --max-memory";
    let cause = "limit on memory, 2 MiB; --from";
    query(&spokes(""), "", &format!("{ask} 2M")).refused(cause);
    query("a in b\n", &spokes("+ "), &format!("{ask} 2M")).refused(cause);
    query(&spokes(""), "", &format!("{ask} 64K")).refused("graph: line ");
    assert_eq!(query(&spokes(""), "", &format!("{ask} 2M --from 7")).quiet(), "in out|1000\n");
}
