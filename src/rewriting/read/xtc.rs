//! XTC: the competition's XML.
//!
//! A document type declaration is refused, so the only entities are XML's own five, and reading
//! neither expands anything nor opens a file.

use quick_xml::events::Event;

use super::Remark;
use super::builder::{Builder, Term};
use super::error::quote;
use crate::rewriting::Problem;

pub(super) fn read(text: &str) -> Result<Problem, Remark> {
    let mut xml = quick_xml::Reader::from_str(text);
    xml.config_mut().expand_empty_elements = true;
    let mut reader = Reader { xml, at: 0, builder: Builder::default() };
    reader.open("problem")?;
    reader.open("trs")?;
    reader.open("rules")?;
    reader.rules()?;
    // The rest of `trs`, and then the rest of `problem`.
    for _ in 0..2 {
        while let Some(element) = reader.child()? {
            reader.detail(&element)?;
        }
    }
    match reader.tag()? {
        Tag::End => Ok(reader.builder.finish()),
        other => Err(reader.unexpected("the end of the file", &other)),
    }
}

enum Tag {
    Open(String),
    Close,
    End,
}

struct Reader<'a> {
    xml: quick_xml::Reader<&'a [u8]>,
    /// Where the last event starts.
    at: usize,
    builder: Builder,
}

impl Reader<'_> {
    fn malformed(&self, cause: impl std::fmt::Display) -> Remark {
        Remark::new(self.at, format!("malformed XML: {cause}"))
    }

    /// Appends the text before the next tag to `text`, and reads that tag.
    fn text_and_tag(&mut self, text: &mut String) -> Result<Tag, Remark> {
        loop {
            self.at = self.xml.buffer_position() as usize;
            match self.xml.read_event().map_err(|error| self.malformed(error))? {
                Event::Start(start) => {
                    let name = start.local_name().as_ref().to_owned();
                    let kind =
                        start.try_get_attribute("type").map_err(|error| self.malformed(error))?;
                    if let Some(kind) =
                        kind.filter(|kind| name == "problem" && kind.value != "termination")
                    {
                        return Err(Remark::expected(
                            self.at,
                            "a problem of the type `termination`",
                            &kind.value,
                        ));
                    }
                    return Ok(Tag::Open(name));
                }
                Event::End(_) => return Ok(Tag::Close),
                Event::Eof => return Ok(Tag::End),
                Event::Text(part) => text.push_str(&part),
                Event::CData(part) => text.push_str(&part),
                Event::GeneralRef(entity) => {
                    let reference = format!("&{};", &*entity);
                    text.push_str(
                        &quick_xml::escape::unescape(&reference)
                            .map_err(|error| self.malformed(error))?,
                    );
                }
                Event::DocType(_) => {
                    return Err(Remark::new(
                        self.at,
                        "expected XTC, which has no DOCTYPE and declares no entities",
                    ));
                }
                Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::Empty(_) => {}
            }
        }
    }

    fn tag(&mut self) -> Result<Tag, Remark> {
        let mut text = String::new();
        let tag = self.text_and_tag(&mut text)?;
        match text.trim() {
            "" => Ok(tag),
            stray => Err(Remark::expected(self.at, "only elements before this place", stray)),
        }
    }

    fn unexpected(&self, expected: &str, found: &Tag) -> Remark {
        let what = match found {
            Tag::Close => {
                return Remark::new(self.at, format!("expected {expected}, found a closing tag"));
            }
            Tag::End => return Remark::expected(self.at, expected, ""),
            Tag::Open(name) => match name.as_str() {
                "conditions" | "conditiontype" => "it has conditions",
                "theory" => "it has a theory",
                "replacementmap" => "it is context-sensitive",
                "lambda" | "application" | "higherOrderSignature" => "it is higher-order",
                "constructor-based" | "automaton" => "it restricts the start terms",
                _ => return Remark::expected(self.at, expected, &format!("<{name}>")),
            },
        };
        Remark::beyond_strings(self.at, what)
    }

    fn open(&mut self, name: &str) -> Result<(), Remark> {
        match self.tag()? {
            Tag::Open(found) if found == name => Ok(()),
            other => Err(self.unexpected(&format!("`<{name}>`"), &other)),
        }
    }

    fn close(&mut self) -> Result<(), Remark> {
        self.child()?.map_or(Ok(()), |name| Err(self.unexpected("a closing tag", &Tag::Open(name))))
    }

    /// Opens the next child, or closes the current element.
    fn child(&mut self) -> Result<Option<String>, Remark> {
        match self.tag()? {
            Tag::Open(name) => Ok(Some(name)),
            Tag::Close => Ok(None),
            end => Err(self.unexpected("a closing tag", &end)),
        }
    }

    /// The text of the current element, which it closes.
    fn content(&mut self) -> Result<String, Remark> {
        let (mut text, start) = (String::new(), self.at);
        match self.text_and_tag(&mut text)? {
            Tag::Close => {
                self.at = start;
                Ok(text.trim().to_owned())
            }
            other => Err(self.unexpected("text", &other)),
        }
    }

    fn field(&mut self, name: &str) -> Result<String, Remark> {
        self.open(name)?;
        self.content()
    }

    fn rules(&mut self) -> Result<(), Remark> {
        let mut weak = false;
        loop {
            match self.child()?.as_deref() {
                Some("rule") => {
                    let (lhs, rhs) = (self.term("lhs")?, self.term("rhs")?);
                    self.builder.term_rule(lhs, rhs, weak)?;
                    self.close()?;
                }
                Some("relrules") if !weak => weak = true,
                Some(other) => return Err(self.unexpected("`<rule>`", &Tag::Open(other.into()))),
                None if weak => weak = false,
                None => return Ok(()),
            }
        }
    }

    fn term(&mut self, side: &str) -> Result<Term, Remark> {
        self.open(side)?;
        let mut word = Vec::new();
        let (variable, at) = loop {
            match self.tag()? {
                Tag::Open(element) if element == "var" => break (self.content()?, self.at),
                Tag::Open(element) if element == "funapp" => {
                    let (name, at) = (self.field("name")?, self.at);
                    self.builder.push(&mut word, &name, at)?;
                    match self.tag()? {
                        Tag::Open(element) if element == "arg" => {}
                        Tag::Close => return Err(Remark::arity(at, &name, 0)),
                        other => return Err(self.unexpected("`<arg>`", &other)),
                    }
                }
                other => return Err(self.unexpected("`<funapp>` or `<var>`", &other)),
            }
        };
        for &letter in word.iter().rev() {
            self.close()?;
            if self.child()?.is_some() {
                return Err(Remark::arity(self.at, self.builder.name(letter), "2 or more"));
            }
        }
        self.close()?;
        Ok(Term { word, variable, at })
    }

    /// Reads an element that follows the rules.
    fn detail(&mut self, element: &str) -> Result<(), Remark> {
        match element {
            "signature" => self.signature(),
            "strategy" => self.content().and_then(|name| self.builder.strategy(&name, self.at)),
            "startterm" => self.field("full").and_then(|_| self.close()),
            "comment" | "status" | "metainformation" => self.skip(),
            _ => {
                Err(self
                    .unexpected("a signature, a strategy or metadata", &Tag::Open(element.into())))
            }
        }
    }

    fn signature(&mut self) -> Result<(), Remark> {
        while let Some(element) = self.child()? {
            if element != "funcsym" {
                return Err(self.unexpected("`<funcsym>`", &Tag::Open(element)));
            }
            let (name, arity) = (self.field("name")?, self.field("arity")?);
            match arity.parse::<u64>() {
                Ok(1) => self.close()?,
                Ok(other) => return Err(Remark::arity(self.at, &name, other)),
                Err(_) => {
                    return Err(Remark::new(
                        self.at,
                        format!("expected an arity, found {}", quote(&arity)),
                    ));
                }
            }
        }
        Ok(())
    }

    fn skip(&mut self) -> Result<(), Remark> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.text_and_tag(&mut String::new())? {
                Tag::Open(_) => depth += 1,
                Tag::Close => depth -= 1,
                end => return Err(self.unexpected("a closing tag", &end)),
            }
        }
        Ok(())
    }
}
