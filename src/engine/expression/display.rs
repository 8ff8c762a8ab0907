//! Writing an expression as the parser reads it.

use alloc::string::ToString;
use alloc::{vec, vec::Vec};
use core::fmt::{self, Write};

use super::parse::is_name_character;
use super::{Expression, Operator};

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Combination,
    Choice,
    Sequence,
    Inverse,
    Repeat,
    Atom,
}

/// What is yet to be written.
enum Task {
    Text(&'static str),
    /// The bounds of a repeat.
    Bounds(usize, Option<usize>),
    /// The part whose operator is at `end`, in parentheses unless it binds `at_least` this tightly.
    Part {
        end: usize,
        at_least: Binding,
    },
}

/// The empty path is `()`, and the choice among nothing `(|)`.
impl<L: fmt::Display> fmt::Display for Expression<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // For each operator, where the part that it ends starts.
        let mut starts: Vec<usize> = Vec::with_capacity(self.operators.len());
        for (end, operator) in self.operators.iter().enumerate() {
            starts.push((0..operator.operands()).fold(end, |start, _| starts[start - 1]));
        }
        let mut tasks = vec![Task::Part { end: starts.len() - 1, at_least: Binding::Combination }];
        while let Some(task) = tasks.pop() {
            let (end, at_least) = match task {
                Task::Text(text) => {
                    f.write_str(text)?;
                    continue;
                }
                Task::Bounds(least, most) => {
                    match most {
                        Some(most) if most == least => write!(f, "{{{least}}}")?,
                        Some(most) => write!(f, "{{{least},{most}}}")?,
                        None => write!(f, "{{{least},}}")?,
                    }
                    continue;
                }
                Task::Part { end, at_least } => (end, at_least),
            };
            let operator = &self.operators[end];
            let (binding, sign, operands) = match operator {
                Operator::Label(label) => {
                    write_label(f, label)?;
                    continue;
                }
                Operator::AnyExcept(labels) => {
                    write_exceptions(f, labels)?;
                    continue;
                }
                Operator::Sequence(0) => (Binding::Atom, "()", Binding::Atom),
                Operator::Choice(0) => (Binding::Atom, "(|)", Binding::Atom),
                Operator::Choice(_) => (Binding::Choice, "|", Binding::Sequence),
                Operator::Sequence(_) => (Binding::Sequence, "/", Binding::Inverse),
                Operator::Inverse => (Binding::Inverse, "^", Binding::Repeat),
                Operator::Star => (Binding::Repeat, "*", Binding::Atom),
                Operator::Plus => (Binding::Repeat, "+", Binding::Atom),
                Operator::Optional => (Binding::Repeat, "?", Binding::Atom),
                Operator::Repeat { .. } => (Binding::Repeat, "", Binding::Atom),
                Operator::Intersection => (Binding::Combination, " & ", Binding::Choice),
                Operator::Difference => (Binding::Combination, " - ", Binding::Choice),
            };
            if binding < at_least {
                f.write_char('(')?;
                tasks.push(Task::Text(")"));
            }
            match binding {
                Binding::Atom | Binding::Inverse => f.write_str(sign)?,
                Binding::Repeat => tasks.push(match *operator {
                    Operator::Repeat { least, most } => Task::Bounds(least, most),
                    _ => Task::Text(sign),
                }),
                Binding::Combination | Binding::Choice | Binding::Sequence => {}
            }
            let mut after = end;
            for earlier in (0..operator.operands()).rev() {
                // `&` and `-` group to the left.
                let groups = binding == Binding::Combination && earlier == 0;
                let at_least = if groups { binding } else { operands };
                tasks.push(Task::Part { end: after - 1, at_least });
                tasks.extend((earlier > 0).then_some(Task::Text(sign)));
                after = starts[after - 1];
            }
        }
        Ok(())
    }
}

fn write_exceptions(f: &mut fmt::Formatter<'_>, labels: &[impl fmt::Display]) -> fmt::Result {
    f.write_str("!(")?;
    for (index, label) in labels.iter().enumerate() {
        f.write_str(if index > 0 { "|" } else { "" })?;
        write_label(f, label)?;
    }
    f.write_char(')')
}

fn write_label(f: &mut fmt::Formatter<'_>, label: &impl fmt::Display) -> fmt::Result {
    let name = label.to_string();
    if !name.is_empty() && name.chars().all(is_name_character) {
        return f.write_str(&name);
    }
    write!(f, "\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
}
