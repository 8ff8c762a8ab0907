//! Problems as text, in each format.

use std::fmt;
use std::io::{self, Write};

use super::xml::{self, Terms};
use super::{Format, Letter, Problem, Rule, Spelling};

/// A format cannot state a problem: it lacks a way to write one of its names, or its strategy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unwritable(Format);

impl fmt::Display for Unwritable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the format {:?} cannot state this problem's names or its strategy", self.0)
    }
}

impl std::error::Error for Unwritable {}

impl Problem {
    /// The problem as the text of a file, which reads back as an equivalent problem. No format
    /// states whether it is on cycles. O(n log n) for `n` letters.
    pub fn to_format(&self, format: Format) -> Result<String, Unwritable> {
        let mut bytes = Vec::new();
        let written = match format {
            Format::Ari => self.write_ari(&mut bytes),
            Format::Xtc => self.write_xtc(&mut bytes),
            Format::Wst => self.write_wst(&mut bytes, false),
            Format::WstTerms => self.write_wst(&mut bytes, true),
            Format::Lines => write!(bytes, "// {} rules\n{self}", self.system.rules.len()),
        };
        // Each format has names that it would misread. Reading back finds them all.
        let text = written.ok().and_then(|()| String::from_utf8(bytes).ok());
        let same = |read: Problem| read.on_cycles(self.is_on_cycles()).is_equivalent(self);
        text.filter(|text| text.parse().is_ok_and(same)).ok_or(Unwritable(format))
    }

    /// A word as a term: `open`, a name and `close` for each letter, around the variable.
    fn term(&self, word: &[Letter], variable: &str, (open, close): (&str, &str)) -> String {
        let letters = word.iter().flat_map(|c| [open, &self.names[c.index()], close]);
        letters.chain([variable]).chain(word.iter().map(|_| ")")).collect()
    }

    fn write_ari(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "(format TRS)")?;
        self.names.iter().try_for_each(|name| writeln!(out, "(fun |{name}| 1)"))?;
        let variable = &self.spare_variable;
        self.system.rules.iter().try_for_each(|Rule { lhs, rhs, weak }| {
            let [lhs, rhs] = [lhs, rhs].map(|word| self.term(word, variable, ("(|", "| ")));
            writeln!(out, "(rule {lhs} {rhs}{})", if *weak { " :cost 0" } else { "" })
        })
    }

    fn write_wst(&self, out: &mut dyn Write, terms: bool) -> io::Result<()> {
        let variable = &self.spare_variable;
        if terms {
            writeln!(out, "(VAR {variable})")?;
        }
        if let Some(strategy) = &self.strategy {
            writeln!(out, "(STRATEGY {strategy})")?;
        }
        writeln!(out, "(RULES")?;
        for rule in &self.system.rules {
            let [lhs, rhs] = [&rule.lhs, &rule.rhs].map(|word| match (terms, word.is_empty()) {
                (true, _) => self.term(word, variable, ("", "(")),
                (false, true) => String::new(),
                (false, false) => Spelling(&self.names).word(word),
            });
            writeln!(out, "  {lhs} {} {rhs}{}", rule.arrow(), if terms { "" } else { " ," })?;
        }
        writeln!(out, ")")
    }

    fn write_xtc(&self, out: &mut dyn Write) -> io::Result<()> {
        let symbols: Vec<String> = self.names.iter().map(|name| xml::name(name)).collect();
        let (terms, rules) = (Terms { symbols: &symbols, wrapped: true }, &self.system.rules);
        writeln!(
            out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<problem type=\"termination\"><trs><rules>"
        )?;
        rules.iter().filter(|rule| !rule.weak).try_for_each(|rule| terms.rule(out, rule))?;
        if self.system.has_weak_rule() {
            terms.rules(out, "relrules", rules.iter().filter(|rule| rule.weak))?;
        }
        writeln!(out, "</rules><signature>")?;
        symbols
            .iter()
            .try_for_each(|name| writeln!(out, "<funcsym>{name}<arity>1</arity></funcsym>"))?;
        let strategy = self.strategy.as_deref().unwrap_or("FULL");
        writeln!(out, "</signature></trs><strategy>{strategy}</strategy></problem>")
    }
}
