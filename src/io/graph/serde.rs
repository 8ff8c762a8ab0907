//! Saving a graph: its automaton, and the names and handles around it.

use serde::de::Error as _;
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::automaton::{AnyAutomaton, each};
use super::handles::Views;
use super::names::{Label, LabelNames, NodeNames};
use super::{Graph, Spelling};
use crate::NodeId;

const VERSION: u32 = 1;

/// It borrows its parts to be written, and owns them when it is read.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Graph")]
struct Saved<A, Name, V, S> {
    version: u32,
    automaton: A,
    names: Vec<(NodeId, Name)>,
    /// Each label by its index, and whether an edge has had it.
    labels: Vec<(Name, bool)>,
    views: V,
    spelling: S,
}

/// As for an [`Automaton`](crate::Automaton), all handles stay valid, and the entries of views are
/// computed again on loading. It fails while a batch is open.
impl Serialize for Graph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.check_no_batch().map_err(S::Error::custom)?;
        let saved = Saved {
            version: VERSION,
            automaton: &self.automaton,
            names: self.nodes().filter_map(|node| Some((node, self.name(node)?))).collect(),
            labels: self.labels.iter().collect(),
            views: &self.views,
            spelling: &self.spelling,
        };
        saved.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Graph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = Saved::<AnyAutomaton, String, Views, Spelling>::deserialize(deserializer)?;
        if saved.version != VERSION {
            return Err(D::Error::custom(format_args!(
                "the graph has version {}, and this release reads {VERSION}",
                saved.version
            )));
        }
        let (mut nodes, mut labels) = (NodeNames::default(), LabelNames::default());
        for (node, name) in &saved.names {
            let exists = each!(saved.automaton.get(), automaton => automaton.contains_node(*node));
            if !exists || nodes.name(*node).is_some() || nodes.find(name).is_some() {
                return Err(D::Error::custom("the graph's names do not fit its nodes"));
            }
            nodes.insert(*node, name);
        }
        for (name, is_of_edge) in &saved.labels {
            _ = if *is_of_edge { labels.intern_for_edge(name) } else { labels.intern(name) };
        }
        let count = labels.iter().count();
        let has_name = |label: &Label| label.index() < count;
        let all_have_names = each!(saved.automaton.get(), automaton => {
            let mut views = automaton.views().flat_map(|view| automaton.view(view));
            views.all(|view| view.expression.labels().all(has_name))
                && automaton.edges().all(|edge| has_name(edge.label))
        });
        if count != saved.labels.len() || !all_have_names {
            return Err(D::Error::custom("the graph's labels do not fit its edges and views"));
        }
        let Saved { automaton, views, spelling, .. } = saved;
        Ok(Graph { nodes, labels, views, spelling, ..Graph::around(automaton) })
    }
}
