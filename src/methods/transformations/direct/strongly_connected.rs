//! The strongly connected components of a small graph, by Kosaraju's two searches.

/// The components, so that no edge leads to an earlier one. Asks for each edge at most twice.
pub(super) fn strongly_connected(
    nodes: Vec<u32>,
    has_edge: impl Fn(u32, u32) -> bool,
) -> Vec<Vec<u32>> {
    // The node that the first search leaves last is in a component that no edge enters. So the
    // second search, against the edges, finds the components in the order of the edges.
    let mut order = search(nodes, &has_edge).concat();
    order.reverse();
    search(order, |to, from| has_edge(from, to))
}

/// Searches depth first from each of `nodes` in turn. For each search that finds new nodes, it
/// lists them in the order in which it leaves them.
fn search(nodes: Vec<u32>, has_edge: impl Fn(u32, u32) -> bool) -> Vec<Vec<u32>> {
    /// A node on the path, as its place in `nodes`, and the place of the next target to try.
    struct Frame {
        node: usize,
        next: usize,
    }
    let mut seen = vec![false; nodes.len()];
    let mut trees = Vec::new();
    for root in 0..nodes.len() {
        if seen[root] {
            continue;
        }
        seen[root] = true;
        let mut left = Vec::new();
        let mut path = vec![Frame { node: root, next: 0 }];
        while let Some(Frame { node, next }) = path.pop() {
            let is_new_target = |&to: &usize| !seen[to] && has_edge(nodes[node], nodes[to]);
            match (next..nodes.len()).find(is_new_target) {
                Some(to) => {
                    seen[to] = true;
                    path.extend([Frame { node, next: to + 1 }, Frame { node: to, next: 0 }]);
                }
                None => left.push(nodes[node]),
            }
        }
        trees.push(left);
    }
    trees
}
