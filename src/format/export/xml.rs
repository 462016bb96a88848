//! What the XML formats share.

use std::io::{self, Write};

use quick_xml::events::{BytesDecl, BytesText, Event};

pub type Writer<'a> = quick_xml::Writer<&'a mut dyn Write>;

pub fn document(out: &mut dyn Write, root: impl FnOnce(&mut Writer) -> io::Result<()>) -> io::Result<()> {
    let mut writer = Writer::new_with_indent(out, b' ', 1);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    root(&mut writer)
}

pub fn parent(
    writer: &mut Writer,
    name: &str,
    attributes: &[(&str, &str)],
    children: impl FnOnce(&mut Writer) -> io::Result<()>,
) -> io::Result<()> {
    writer.create_element(name).with_attributes(attributes.iter().copied()).write_inner_content(children).map(drop)
}

pub fn leaf(writer: &mut Writer, name: &str, attributes: &[(&str, &str)]) -> io::Result<()> {
    writer.create_element(name).with_attributes(attributes.iter().copied()).write_empty().map(drop)
}

/// XML has no way to write control characters.
pub fn text(writer: &mut Writer, name: &str, attributes: &[(&str, &str)], text: &str) -> io::Result<()> {
    let text = text.replace(|it: char| it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}'), " ");
    let element = writer.create_element(name).with_attributes(attributes.iter().copied());
    element.write_text_content(BytesText::new(&text)).map(drop)
}
