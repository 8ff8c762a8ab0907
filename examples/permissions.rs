//! Who may read which document, and why, while groups and folders are rearranged.
//!
//! A grant to a group holds for the members of all groups inside it, and a grant on a folder for all
//! that is in it. A ban spreads in the same way, and beats any grant. One view keeps the answer for the
//! users who are signed in, so that a check is a look-up, and each edit tells whose access it changed.
//!
//! ```sh
//! cargo run --example permissions
//! ```

use std::collections::BTreeMap;
use std::error::Error;

use matchbound::semiring::Boolean;
use matchbound::{Automaton, Expression, NodeId, View, ViewId};

/// Up through groups, across one grant, and down through folders, unless a ban leads there too.
const MAY_READ: &str = "member*/reads/^inside* - member*/banned/^inside*";

const FACTS: [[&str; 3]; 9] = [
    ["ada", "member", "compilers"],
    ["ben", "member", "payroll"],
    ["compilers", "member", "engineering"],
    ["engineering", "member", "staff"],
    ["payroll", "member", "staff"],
    ["staff", "reads", "handbook"],
    ["engineering", "reads", "designs"],
    ["drafts", "inside", "designs"],
    ["parser.md", "inside", "drafts"],
];

type Outcome<T> = Result<T, Box<dyn Error>>;

struct Access {
    graph: Automaton<String, Boolean>,
    nodes: BTreeMap<&'static str, NodeId>,
    names: BTreeMap<NodeId, &'static str>,
    may_read: ViewId,
}

impl Access {
    fn new() -> Outcome<Self> {
        let (mut graph, mut nodes) = (Automaton::new(), BTreeMap::new());
        for [from, relation, to] in FACTS {
            let [from, to] =
                [from, to].map(|name| *nodes.entry(name).or_insert_with(|| graph.add_node()));
            graph.add_edge(from, relation.to_owned(), to, Boolean(true))?;
        }
        let names = nodes.iter().map(|(&name, &node)| (node, name)).collect();
        // Nobody is signed in yet, so the view holds nothing.
        let rule: Expression<String> = MAY_READ.parse()?;
        let may_read = graph.add_view(View::new(rule).sources([]))?;
        Ok(Access { graph, nodes, names, may_read })
    }

    fn sign_in(&mut self, user: &str) -> Outcome<Vec<String>> {
        self.graph.add_source(self.may_read, self.nodes[user])?;
        Ok(self.effects())
    }

    fn add(&mut self, [from, relation, to]: [&str; 3]) -> Outcome<Vec<String>> {
        self.graph.add_edge(self.nodes[from], relation.into(), self.nodes[to], Boolean(true))?;
        Ok(self.effects())
    }

    fn remove(&mut self, [from, relation, to]: [&str; 3]) -> Outcome<Vec<String>> {
        let edge = self.graph.find_edge(self.nodes[from], &relation.into(), self.nodes[to])?;
        self.graph.remove_edge(edge.ok_or("no such fact")?)?;
        Ok(self.effects())
    }

    /// What the last edit did, for an audit log or to clear a cache.
    fn effects(&self) -> Vec<String> {
        let mut effects = Vec::new();
        for change in self.graph.changes() {
            let verb = if change.new.0 { "gains" } else { "loses" };
            effects.push(format!("{} {verb} {}", self.names[&change.from], self.names[&change.to]));
        }
        effects.sort();
        effects
    }

    /// The facts that let a user read a document, or `None` if they may not.
    fn reason(&self, user: &str, document: &str) -> Outcome<Option<String>> {
        let path = self.graph.best_path(self.may_read, self.nodes[user], self.nodes[document])?;
        let Some(path) = path else { return Ok(None) };
        let mut facts = Vec::new();
        for edge in path {
            let edge = self.graph.edge(edge)?;
            facts.push([self.names[&edge.from], edge.label, self.names[&edge.to]].join(" "));
        }
        Ok(Some(facts.join(", ")))
    }
}

fn main() -> Outcome<()> {
    let mut access = Access::new()?;
    println!("Ada signs in: {}", access.sign_in("ada")?.join(", "));
    println!("Ben signs in: {}", access.sign_in("ben")?.join(", "));
    let membership = ["payroll", "member", "engineering"];
    println!("Payroll joins engineering: {}", access.add(membership)?.join(", "));
    let reason = access.reason("ben", "parser.md")?;
    println!("Why may Ben read parser.md? {}", reason.as_deref().unwrap_or("He may not."));
    let ban = ["payroll", "banned", "drafts"];
    println!("Payroll is banned from the drafts: {}", access.add(ban)?.join(", "));
    println!("Payroll leaves engineering: {}", access.remove(membership)?.join(", "));
    Ok(())
}

#[test]
fn groups_that_contain_each_other_keep_no_right_alive() -> Outcome<()> {
    let mut access = Access::new()?;
    assert_eq!(access.sign_in("ben")?, ["ben gains handbook"]);
    assert!(access.add(["engineering", "member", "compilers"])?.is_empty());
    assert_eq!(access.add(["payroll", "member", "compilers"])?.len(), 3);
    assert!(
        access.reason("ben", "drafts")?.is_some_and(|why| why.ends_with("drafts inside designs"))
    );
    let lost = access.remove(["payroll", "member", "compilers"])?;
    assert_eq!(lost, ["ben loses designs", "ben loses drafts", "ben loses parser.md"]);
    assert_eq!(access.reason("ben", "drafts")?, None);
    Ok(())
}

#[test]
fn a_ban_beats_each_grant_until_it_is_lifted() -> Outcome<()> {
    let (mut access, ban) = (Access::new()?, ["staff", "banned", "drafts"]);
    access.sign_in("ada")?;
    assert_eq!(access.add(ban)?, ["ada loses drafts", "ada loses parser.md"]);
    assert!(access.add(["ada", "reads", "parser.md"])?.is_empty());
    assert_eq!(access.reason("ada", "parser.md")?, None);
    assert_eq!(access.remove(ban)?, ["ada gains drafts", "ada gains parser.md"]);
    Ok(())
}
