//! The engine, in whichever of its three instances fits a type of weight.

use std::cell::Cell;

use super::names::Label;
use crate::Automaton;
use crate::io::weights::{Packed, WeightType};
use crate::semiring::Boolean;

#[derive(Clone)]
pub enum Instance {
    Boolean(Automaton<Label, Boolean>),
    Selective(Automaton<Label, Packed<true>>),
    Summing(Automaton<Label, Packed<false>>),
}

/// `each!(instance, automaton => body)` evaluates `body` on the automaton of any [`Instance`].
macro_rules! each {
    ($instance:expr, $automaton:ident => $body:expr) => {{
        use crate::io::graph::automaton::Instance;
        match $instance {
            Instance::Boolean($automaton) => $body,
            Instance::Selective($automaton) => $body,
            Instance::Summing($automaton) => $body,
        }
    }};
}
pub(super) use each;

/// An automaton over any [`WeightType`]. It activates that type whenever it lends the automaton out.
///
/// Code of a caller could use a graph of another type. So wherever such code may have run during a
/// loan, the type is activated again: in [`lend`](Self::lend) and in [`poll`].
#[derive(Clone)]
pub struct AnyAutomaton {
    context: Context,
    instance: Instance,
}

/// What the engine cannot be given as an argument, and finds on the thread.
#[derive(Clone, Copy)]
struct Context {
    weight_type: WeightType,
    interrupt: Option<fn() -> bool>,
}

thread_local! {
    static CONTEXT: Cell<Option<Context>> = const { Cell::new(None) };
}

impl Context {
    fn activate(self) {
        self.weight_type.activate();
        CONTEXT.set(Some(self));
    }
}

/// Asks the caller's interrupt.
fn poll() -> bool {
    CONTEXT.get().is_some_and(|context| {
        let is_interrupted = context.interrupt.is_some_and(|interrupt| interrupt());
        context.activate();
        is_interrupted
    })
}

impl AnyAutomaton {
    pub fn new(weight_type: WeightType) -> Self {
        weight_type.activate();
        let instance = match weight_type {
            WeightType::Boolean => Instance::Boolean(Automaton::new()),
            _ if weight_type.is_selective() => Instance::Selective(Automaton::new()),
            _ => Instance::Summing(Automaton::new()),
        };
        AnyAutomaton { context: Context { weight_type, interrupt: None }, instance }
    }

    pub fn weight_type(&self) -> WeightType {
        self.context.weight_type
    }

    /// Goes over to another selective type. The automaton must hold no weight but zero.
    pub fn set_weight_type(&mut self, weight_type: WeightType) {
        self.context.weight_type = weight_type;
    }

    pub fn set_interrupt(&mut self, interrupt: Option<fn() -> bool>) {
        self.context.interrupt = interrupt;
        each!(self.get_mut(), automaton => automaton.set_interrupt(interrupt.map(|_| poll as _)));
    }

    pub fn get(&self) -> &Instance {
        self.context.activate();
        &self.instance
    }

    pub fn get_mut(&mut self) -> &mut Instance {
        self.context.activate();
        &mut self.instance
    }

    /// An iterator over the automaton that may be handed to a caller.
    pub fn lend<'a, T>(
        &self,
        mut items: impl Iterator<Item = T> + 'a,
    ) -> Box<dyn Iterator<Item = T> + 'a> {
        let context = self.context;
        Box::new(std::iter::from_fn(move || {
            context.activate();
            items.next()
        }))
    }
}

/// It is saved as a pair, which in each format has the type of weight before the automaton.
#[cfg(feature = "serde")]
mod saved {
    use std::fmt;

    use serde::de::{Error, SeqAccess, Visitor};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::AnyAutomaton;

    impl Serialize for AnyAutomaton {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            each!(self.get(), automaton => (self.weight_type(), automaton).serialize(serializer))
        }
    }

    impl<'de> Deserialize<'de> for AnyAutomaton {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_tuple(2, Pair)
        }
    }

    struct Pair;

    impl<'de> Visitor<'de> for Pair {
        type Value = AnyAutomaton;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a type of weight and an automaton")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut pair: A) -> Result<AnyAutomaton, A::Error> {
            let missing = |index| A::Error::invalid_length(index, &self);
            let mut any = AnyAutomaton::new(pair.next_element()?.ok_or_else(|| missing(0))?);
            each!(any.get_mut(), automaton => {
                *automaton = pair.next_element()?.ok_or_else(|| missing(1))?;
            });
            Ok(any)
        }
    }
}
