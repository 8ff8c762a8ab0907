//! The dependency graph: which pair may follow which in a chain.
//!
//! There is an edge from `s -> t` to `u -> v` if the [stable prefix](crate::proof::kernel::stable_prefix)
//! of `t` agrees with `u`, and `t` agrees with the backward stable prefix of `u`. Under `aa -> aba`,
//! the stable prefix of `a♯ba` is `a♯b`, which does not agree with `a♯a`. So the pair `a♯a -> a♯ba`
//! cannot follow itself, and goes.
//!
//! **Why it is sound.** If the second pair follows the first, some `t x` rewrites to some `u y`.
//! Then `u y` starts with the stable prefix of `t`, and `t x` with the backward one of `u`, so the
//! edge is there. No edge leads back to an earlier component, so a chain stays within one from some
//! point on. That rest is a chain of the component, and is minimal if the whole was.

use super::prelude::*;
use crate::proof::kernel::stable_prefix::{Direction, StablePrefixes, agree};
use crate::proof::write::explanation::{Arrow, Node, Picture};

pub(crate) static DEPENDENCY_GRAPH: Technique = Technique {
    title: "dependency graph",
    source: "Giesl, Thiemann and Schneider-Kamp, Proving and Disproving Termination of \
             Higher-Order Functions, FroCoS 2005",
    version: Version::Two,
    keeps: Keeps::Yes,
    needs: &[conditions::pairs, not_too_many_pairs],
    in_cpf: cpf::on_pairs,
};

/// The most pairs in a problem, since the check compares each pair with each.
const MAX_PAIRS: usize = 1 << 14;

fn not_too_many_pairs(system: &System) -> Result<(), Fault> {
    let pairs = system.rules.iter().filter(|rule| !rule.weak).count();
    require(pairs <= MAX_PAIRS, &format!("there are more than the limit of {MAX_PAIRS} pairs"))
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct DependencyGraph {
    /// The components, as ascending lists of pairs. Each pair is in one of them, and no edge leads
    /// to an earlier one.
    pub components: Vec<Vec<u32>>,
}

/// The estimated dependency graph of a problem of pairs.
pub(crate) struct Graph<'a> {
    system: &'a System,
    /// For each pair, the stable prefix of its right side and the backward one of its left side.
    rhs_prefixes: Vec<&'a [Letter]>,
    lhs_prefixes: Vec<&'a [Letter]>,
}

impl<'a> Graph<'a> {
    pub fn new(system: &'a System, meter: &mut Meter) -> Result<Self, Fault> {
        let forward = StablePrefixes::new(system, Direction::Forward);
        let backward = StablePrefixes::new(system, Direction::Backward);
        let mut rhs_prefixes = vec![&[][..]; system.rules.len()];
        let mut lhs_prefixes = rhs_prefixes.clone();
        for (index, pair) in system.rules.iter().enumerate().filter(|(_, rule)| !rule.weak) {
            rhs_prefixes[index] = forward.of_marked(&pair.rhs, meter)?;
            lhs_prefixes[index] = backward.of_marked(&pair.lhs, meter)?;
        }
        Ok(Graph { system, rhs_prefixes, lhs_prefixes })
    }

    /// Whether the pair with the index `to` might follow the one with the index `from` in a chain.
    pub fn has_edge(&self, from: u32, to: u32) -> bool {
        let (from, to) = (from as usize, to as usize);
        agree(self.rhs_prefixes[from], &self.system.rules[to].lhs)
            && agree(&self.system.rules[from].rhs, self.lhs_prefixes[to])
    }

    /// Whether a chain might stay in the component for more than one pair.
    pub fn may_cycle(&self, component: &[u32]) -> bool {
        match *component {
            [only] => self.has_edge(only, only),
            _ => true,
        }
    }
}

impl Check for DependencyGraph {
    fn technique(&self) -> &'static Technique {
        &DEPENDENCY_GRAPH
    }

    fn check(&self, system: &System, meter: &mut Meter) -> Result<Vec<Remainder>, Fault> {
        self.check_partition(system)?;
        let graph = Graph::new(system, meter)?;
        let mut earlier: Vec<u32> = Vec::new();
        for component in &self.components {
            for &from in component {
                meter.spend(earlier.len() * system.rules[from as usize].rhs.len())?;
                if let Some(to) = earlier.iter().find(|&&to| graph.has_edge(from, to)) {
                    let reason = format!("it has an edge to rule {to}, in an earlier component");
                    return Err(Fault::at_rule(from as usize, reason));
                }
            }
            earlier.extend(component);
        }
        let (mut remaining, mut size) = (Vec::new(), 0);
        for component in self.components.iter().filter(|component| graph.may_cycle(component)) {
            let is_member = |index: usize| component.binary_search(&(index as u32)).is_ok();
            let part = Remainder::keeping(system, |at| system.rules[at].weak || is_member(at));
            size += part.system.size() + part.system.rules.len();
            limit_letters("the problems of the components", size)?;
            meter.spend(system.rules.len() + part.system.size())?;
            remaining.push(part);
        }
        Ok(remaining)
    }
}

impl DependencyGraph {
    fn check_partition(&self, system: &System) -> Result<(), Fault> {
        let is_ascending = |list: &Vec<u32>| !list.is_empty() && list.is_sorted();
        require(self.components.iter().all(is_ascending), "a component is empty or not ascending")?;
        let mut listed = self.components.concat();
        listed.sort_unstable();
        let pairs = (0..).zip(&system.rules).filter(|(_, rule)| !rule.weak).map(|(index, _)| index);
        require(pairs.eq(listed), "the components do not list each pair once")
    }
}

impl Explain for DependencyGraph {
    fn explain(&self, Scene { before, .. }: &Scene, page: &mut Explanation) {
        page.say(
            "An edge leads from s -> t to u -> v unless the prefixes that no rewriting changes \
             show that t x never rewrites to u y. An infinite chain ends up in one component of \
             this graph that has a cycle, and each of those is a problem of its own. A pair on \
             no cycle is removed.",
        );
        let Ok(graph) = Graph::new(&before.system, &mut Meter::endless()) else { return };
        let (mut pairs, mut nodes) = (Vec::new(), Vec::new());
        for component in &self.components {
            let highlighted = graph.may_cycle(component);
            for &pair in component {
                pairs.push(pair);
                nodes
                    .push(Node { label: before.number_of(pair as usize).to_string(), highlighted });
            }
        }
        if pairs.len() > Picture::MAX_NODES {
            return;
        }
        let mut arrows = Vec::new();
        for from in 0..pairs.len() {
            for to in (0..pairs.len()).filter(|&to| graph.has_edge(pairs[from], pairs[to])) {
                arrows.push(Arrow { from, to, label: String::new(), dashed: false });
            }
        }
        if arrows.is_empty() {
            page.say("The graph has no edge.");
        } else if Picture::fits(nodes.len(), arrows.len()) {
            page.say("These are the edges, between the numbers of the pairs:");
            page.picture(Picture { nodes, arrows });
        }
    }
}

impl Cpf for DependencyGraph {
    /// Writes the components as they are, since CeTA's estimate of the graph has no edge that ours
    /// lacks.
    fn write_cpf(&self, Scene { before, .. }: &Scene, xml: &mut Xml) -> Result<(), Fault> {
        let graph = Graph::new(&before.system, &mut Meter::endless())?;
        xml.step(before, "depGraphProc", |xml| {
            for component in &self.components {
                let may_cycle = graph.may_cycle(component);
                xml.element("component", |xml| {
                    xml.rules("dps", before, component.iter().map(|&pair| pair as usize));
                    if xml.is_version_2() {
                        xml.leaf("realScc", may_cycle);
                    }
                    if may_cycle {
                        xml.subproof();
                    }
                });
            }
        });
        Ok(())
    }
}
