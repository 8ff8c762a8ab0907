//! Saving an automaton: its nodes, edges and views, with their handles.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::{fmt, marker::PhantomData};

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::install::Request;
use super::registry::MAX_VIEWS;
use super::{Automaton, Directions, View};
use crate::engine::graph::{Reuse, SavedArena, Slot};
use crate::{Components, EdgeId, Expression, Semiring};

const VERSION: u32 = 3;
const FIELDS: &[&str] =
    &["version", "arena", "labels", "weights", "words", "extension", "parallel"];

#[derive(Serialize, Deserialize)]
#[serde(rename = "Automaton")]
struct Saved<L, W, A = SavedArena> {
    version: u32,
    arena: A,
    labels: Vec<(Slot, L)>,
    /// The weight of each edge, in the arena's order.
    weights: Vec<W>,
    /// The views of version 1, by their handle.
    words: Vec<(Vec<L>, Directions)>,
    /// The views, and the order of new handles. From version 2 on.
    extension: Option<Extension<L>>,
    /// The parallel edges, in the order in which they join their bundles. From version 3 on.
    parallel: Option<Vec<EdgeId>>,
}

impl<L, W> Saved<L, W> {
    /// Checks that it has the fields of its version and no others, which loading would lose.
    fn check_version<E: Error>(&self) -> Result<(), E> {
        let version = self.version;
        if !(1..=VERSION).contains(&version) {
            return Err(E::custom(format_args!(
                "the automaton has version {version}, and this release reads 1 to {VERSION}"
            )));
        }
        let fits = [
            ("extension", self.extension.is_some() == (version > 1)),
            ("parallel", self.parallel.is_some() == (version > 2)),
            ("words", self.words.is_empty() || version == 1),
        ];
        fits.into_iter().find(|&(_, fits)| !fits).map_or(Ok(()), |(field, _)| {
            Err(E::custom(format_args!(
                "the automaton's field `{field}` is missing, or does not belong to version {version}"
            )))
        })
    }
}

#[derive(Serialize, Deserialize)]
struct Extension<L> {
    reuse: Reuse,
    views: Vec<Request<L>>,
    issued_views: u32,
}

/// The entries of views are not saved. O(log d) for each edge.
impl<L: Ord + Clone + Serialize, W: Semiring + Serialize> Serialize for Automaton<L, W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (arena, reuse) = self.arena.save();
        let saved = Saved {
            version: VERSION,
            arena,
            labels: self.labels.iter().map(|(slot, label)| (slot, label.clone())).collect(),
            weights: self.edges().map(|edge| edge.weight).collect(),
            words: Vec::new(),
            extension: Some(Extension {
                reuse,
                views: self.requests(),
                issued_views: self.views.issued,
            }),
            parallel: Some(self.bundles.ids().collect()),
        };
        saved.serialize(serializer)
    }
}

/// All handles stay valid, and stale ones stale. The same edits then give the same new handles as on
/// the automaton that was saved, so a snapshot and a log of edits restore a graph. It costs as much
/// as adding the edges and the views.
impl<'de, L: Ord + Clone + Deserialize<'de>, W: Semiring + Deserialize<'de>> Deserialize<'de>
    for Automaton<L, W>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved: Saved<L, W> =
            deserializer.deserialize_struct("Automaton", FIELDS, AnyVersion(PhantomData))?;
        saved.check_version()?;
        let mut automaton = Automaton::new();
        let (reuse, views) = match saved.extension {
            Some(Extension { issued_views, .. }) if issued_views > MAX_VIEWS => {
                return Err(Error::custom(format_args!(
                    "the automaton claims {issued_views} views, and can have had at most {MAX_VIEWS}"
                )));
            }
            Some(Extension { reuse, views, issued_views }) => {
                automaton.views.issued = issued_views;
                (Some(reuse), views)
            }
            None => {
                let request = |(word, directions)| Request {
                    id: automaton.views.issue(),
                    view: View::new(Expression::word(word)),
                    directions,
                };
                (None, saved.words.into_iter().map(request).collect())
            }
        };
        let inputs: BTreeMap<Slot, Slot> =
            saved.labels.into_iter().map(|(slot, label)| (slot, automaton.input(label))).collect();
        let parallel = saved.parallel.unwrap_or_default();
        let restored = automaton
            .arena
            .restore(saved.arena, reuse, &parallel, |slot| inputs.get(&slot).copied());
        if restored.is_none() || automaton.edge_count() != saved.weights.len() {
            return Err(Error::custom(
                "the automaton's edges do not fit its nodes, labels or weights",
            ));
        }
        automaton.engine.grow(automaton.arena.dense_ids());
        let mut parallel_weights = Components::new();
        for ((id, key), weight) in automaton.arena.edges().zip(saved.weights) {
            match automaton.arena.position(id) {
                Some(_) => _ = parallel_weights.insert(id, (key, weight)),
                None => _ = automaton.engine.set_edge(key, |_| weight),
            }
        }
        for id in parallel {
            let (key, weight) = parallel_weights.remove(id).expect("the arena has each once");
            automaton.edit_bundle(key, |bundle, arena| bundle.push(id, weight, arena));
        }
        automaton.check_saved_views(&views)?;
        automaton.install(&views).map_err(Error::custom)?;
        Ok(automaton)
    }
}

impl<L: Ord + Clone, W: Semiring> Automaton<L, W> {
    fn check_saved_views<E: Error>(&self, views: &[Request<L>]) -> Result<(), E> {
        let (mut ids, mut expressions) = (BTreeSet::new(), BTreeSet::new());
        for Request { id, view, directions } in views {
            self.check(view)
                .map_err(|error| E::custom(format_args!("in a saved view: {error}")))?;
            let is_word = !view.is_anchored() && view.expression.is_word();
            if id.0 >= self.views.issued || (*directions == Directions::Forward && !is_word) {
                return Err(E::custom("the automaton has a view that it cannot have been given"));
            }
            if !ids.insert(id) || !(view.is_anchored() || expressions.insert(&view.expression)) {
                return Err(E::custom("the automaton has a word or a view twice"));
            }
        }
        Ok(())
    }
}

/// Reads a [`Saved`]. In a format without field names, only the version tells which fields
/// there are.
struct AnyVersion<L, W>(PhantomData<(L, W)>);

impl<'de, L: Deserialize<'de>, W: Deserialize<'de>> Visitor<'de> for AnyVersion<L, W> {
    type Value = Saved<L, W>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a saved automaton")
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Self::Value, A::Error> {
        Saved::deserialize(MapAccessDeserializer::new(fields))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Self::Value, A::Error> {
        fn next<'de, A: SeqAccess<'de>, T: Deserialize<'de>>(
            fields: &mut A,
        ) -> Result<T, A::Error> {
            fields.next_element()?.ok_or_else(|| Error::custom("the saved automaton ends early"))
        }
        let version = next(&mut fields)?;
        Ok(Saved {
            version,
            arena: next(&mut fields)?,
            labels: next(&mut fields)?,
            weights: next(&mut fields)?,
            words: next(&mut fields)?,
            extension: if version > 1 { next(&mut fields)? } else { None },
            parallel: if version > 2 { next(&mut fields)? } else { None },
        })
    }
}
