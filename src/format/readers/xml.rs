//! What GraphML and GEXF share: a walk over elements, without namespaces, with line numbers.
//!
//! Entities that a document defines itself are refused, never expanded.

use crate::format::error::{Cause, Result};
use crate::format::limits::check_depth;
use crate::format::lines::LineCounter;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use std::fmt::Display;

pub struct Element {
    pub line: usize,
    pub name: String,
    pub attributes: Vec<(String, String)>,
    /// The text directly within it; complete once it has closed.
    pub text: String,
    /// What the reader has gathered from the elements within it.
    pub data: Vec<(String, String)>,
}

impl Element {
    pub fn get(&self, name: &str) -> Option<&str> {
        find(&self.attributes, name)
    }

    /// An attribute that must be there; `what` names it in the error.
    pub fn require(&self, name: &str, what: &'static str) -> Result<&str> {
        self.get(name).ok_or_else(|| Cause::expected(what, "").at(self.line))
    }
}

pub fn find<'a>(pairs: &'a [(String, String)], name: &str) -> Option<&'a str> {
    pairs.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| &**value)
}

/// Hands over each element as it closes, with those around it, the outermost first.
pub fn walk(
    text: &str,
    mut on_close: impl FnMut(Element, &mut [Element]) -> Result<()>,
) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut lines) = (Vec::<Element>::new(), LineCounter::new(text));
    loop {
        let line = lines.line_at(reader.buffer_position() as usize);
        let damaged = |error: &dyn Display| Cause::damaged("XML", error).at(line);
        let content = match reader.read_event().map_err(|error| damaged(&error))? {
            Event::Start(start) => {
                open.push(element(&start, line).map_err(|error| damaged(&error))?);
                check_depth(open.len(), line)?;
                continue;
            }
            Event::End(_) => {
                if let Some(closed) = open.pop() {
                    on_close(closed, &mut open)?;
                }
                continue;
            }
            Event::Text(content) => lossy(&content),
            Event::CData(content) => lossy(&content),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", lossy(&name));
                unescape(&reference).map_err(|error| damaged(&error))?.into_owned()
            }
            Event::Eof => {
                return open
                    .last()
                    .map_or(Ok(()), |last| Err(Cause::Unclosed("an element").at(last.line)));
            }
            _ => continue,
        };
        if let Some(last) =
            open.last_mut().filter(|last| !(last.text.is_empty() && content.trim().is_empty()))
        {
            last.text += &content;
        }
    }
}

fn element(start: &BytesStart, line: usize) -> std::result::Result<Element, quick_xml::Error> {
    let mut attributes = Vec::new();
    // The check for repeated attributes takes quadratic time.
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute?;
        let value = unescape(&lossy(&attribute.value))?.into_owned();
        attributes.push((lossy(attribute.key.as_ref()), value));
    }
    let name = lossy(start.local_name().as_ref());
    Ok(Element { line, name, attributes, text: String::new(), data: Vec::new() })
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
