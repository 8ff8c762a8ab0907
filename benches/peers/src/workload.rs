//! Seeded graphs and real ones, each with a query and with stages of updates.

use std::collections::{BTreeMap, HashMap, HashSet};

/// What the stages after the load are called. A workload need not have all.
pub const STAGES: [&str; 5] =
    ["deletion", "insertion", "batch of 100", "batch of 10,000", "hub closes"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    pub label: u8,
    /// Its weight in the tropical semiring. In the others it is one.
    pub cost: u16,
}

/// Edits that are made at once. No edge is in both lists.
#[derive(Default)]
pub struct Batch {
    pub added: Vec<Edge>,
    pub removed: Vec<Edge>,
}

#[derive(Clone, Copy)]
pub enum Query {
    Word([u8; 3]),
    /// `0+` between all pairs.
    Closure,
    /// `0*` from this node.
    From(u32),
    /// See [`crate::permissions`].
    Permissions,
}

pub struct Workload {
    pub nodes: u32,
    /// In no order.
    pub edges: Vec<Edge>,
    pub query: Query,
    /// One list for each of `STAGES`.
    pub stages: Vec<Vec<Batch>>,
}

impl Workload {
    pub fn named(name: &str) -> Self {
        match name {
            "sparse 100K" => Self::random(1, 100_000),
            "sparse 1M" => Self::random(1, 1_000_000),
            "power-law 100K" => Self::random(3, 100_000),
            "power-law 1M" => Self::random(3, 1_000_000),
            "permissions" => crate::permissions::workload(),
            "three flights" => Self::real("openflights.txt", None, |_| Query::Word([0; 3]), 100),
            "flights from BOS" => {
                Self::real("openflights.txt", None, |names| Query::From(names["BOS"]), 2000)
            }
            "hypernym+" => Self::real("wn18rr.txt", Some("hypernym"), |_| Query::Closure, 2000),
            _ => panic!("there is no workload `{name}`"),
        }
    }

    /// Three labels, and four edges for each node. With a `skew` of 3, the degrees in and out follow
    /// independent power laws with the exponent 2.5.
    fn random(skew: i32, size: usize) -> Self {
        const EDITS: usize = 20_000;
        let (nodes, mut random) = (size as u32 / 4, fastrand::Rng::with_seed(1));
        let ranks = [(); 2].map(|()| {
            let mut ranks: Vec<u32> = (0..nodes).collect();
            random.shuffle(&mut ranks);
            ranks
        });
        let (mut seen, mut edges) = (HashSet::new(), Vec::new());
        while edges.len() < size + 2 * EDITS {
            let end =
                |ranks: &Vec<u32>| ranks[(random.f64().powi(skew) * f64::from(nodes)) as usize];
            let [from, to] = ranks.each_ref().map(end);
            let label = random.u8(..3);
            if seen.insert((from, label, to)) {
                edges.push(Edge { from, to, label, cost: random.u16(1..1000) });
            }
        }
        let absent = edges.split_off(size);
        let mut editor = Editor { present: edges.clone(), absent, random };
        let stages = vec![
            editor.stage(EDITS / 2, 0, 1),
            editor.stage(EDITS / 2, 1, 0),
            editor.stage(EDITS / 100, 50, 50),
            editor.stage(EDITS / 10_000, 5000, 5000),
        ];
        Workload { nodes, edges, query: Query::Word([0, 1, 2]), stages }
    }

    /// The edges of a file with one label, or with any, as the label 0. Of parallel edges the
    /// cheapest stays. `edits` edges are removed one by one, and come back. Then the node with the
    /// most edges loses them all, and gets them back.
    fn real(
        file: &str,
        only: Option<&str>,
        query: fn(&HashMap<&str, u32>) -> Query,
        edits: usize,
    ) -> Self {
        let folder = std::env::var("GRAPHS").expect("GRAPHS names the folder of the real graphs");
        let text = std::fs::read_to_string(format!("{folder}/{file}")).expect("the graph is there");
        let (mut names, mut costs) = (HashMap::new(), BTreeMap::new());
        for line in text.lines() {
            let fields: Vec<&str> = line.split_whitespace().collect();
            let ends = [fields[0], fields[2]].map(|name| {
                let next = names.len() as u32;
                *names.entry(name).or_insert(next)
            });
            if only.is_none_or(|label| label == fields[1]) {
                let cost = fields.get(3).map_or(1, |cost| cost.parse().expect("a whole cost"));
                let least = costs.entry(ends).or_insert(cost);
                *least = cost.min(*least);
            }
        }
        let edge = |([from, to], cost): ([u32; 2], u16)| Edge { from, to, label: 0, cost };
        let edges: Vec<Edge> = costs.into_iter().map(edge).collect();
        let mut degrees = vec![0; names.len()];
        edges
            .iter()
            .flat_map(|edge| [edge.from, edge.to])
            .for_each(|end| degrees[end as usize] += 1);
        let hub = (0..names.len() as u32).max_by_key(|&node| degrees[node as usize]);
        let at_hub = || {
            edges
                .iter()
                .copied()
                .filter(|edge| hub == Some(edge.from) || hub == Some(edge.to))
                .collect()
        };

        let random = fastrand::Rng::with_seed(1);
        let mut editor = Editor { present: edges.clone(), absent: Vec::new(), random };
        let stages = vec![
            editor.stage(edits, 0, 1),
            editor.stage(edits, 1, 0),
            Vec::new(),
            Vec::new(),
            vec![Batch { removed: at_hub(), ..Batch::default() }],
            // It is not in the table, but its checksum is compared.
            vec![Batch { added: at_hub(), ..Batch::default() }],
        ];
        Workload { nodes: names.len() as u32, query: query(&names), edges, stages }
    }
}

pub struct Editor {
    pub present: Vec<Edge>,
    pub absent: Vec<Edge>,
    pub random: fastrand::Rng,
}

impl Editor {
    pub fn stage(&mut self, batches: usize, additions: usize, removals: usize) -> Vec<Batch> {
        let mut draw = |edges: &mut Vec<Edge>, count| -> Vec<Edge> {
            (0..count).map(|_| edges.swap_remove(self.random.usize(..edges.len()))).collect()
        };
        let batch = |_| {
            let added = draw(&mut self.absent, additions);
            let removed = draw(&mut self.present, removals);
            self.present.extend(&added);
            self.absent.extend(&removed);
            Batch { added, removed }
        };
        (0..batches).map(batch).collect()
    }
}

/// What an entry adds to the checksum, which is linear in the weights.
pub fn term(from: u32, to: u32, weight: i64) -> i64 {
    let mixed = (u64::from(from) << 32 | u64::from(to)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed >> 40) as i64 * weight
}
