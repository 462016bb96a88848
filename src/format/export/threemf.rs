//! 3MF, by its core specification: a ZIP package with one named and coloured object for each solid.

use std::io::{self, Cursor};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::xml::{Writer, document, leaf, parent, text};
use super::{Assembly, Piece};
use crate::format::atomic::write_atomically;
use crate::format::error::Fault;
use crate::model::exact;

const MODEL: &str = "/3D/3dmodel.model";
const MATERIALS_ID: usize = 1;

pub fn write(assembly: &Assembly, path: &Path) -> Result<(), Fault> {
    write_atomically(path, |writer| {
        let mut package = ZipWriter::new(Cursor::new(Vec::new()));
        let mut add = |name: &str, root: &dyn Fn(&mut Writer) -> io::Result<()>| {
            package.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Deflated))?;
            // Compressing a few bytes at a time is slow.
            let mut part = Vec::new();
            document(&mut part, root)?;
            io::Write::write_all(&mut package, &part)
        };
        add("[Content_Types].xml", &content_types)?;
        add("_rels/.rels", &relationships)?;
        add(&MODEL[1..], &|writer| model(writer, assembly))?;
        writer.write_all(package.finish()?.get_ref())
    })
}

fn content_types(writer: &mut Writer) -> io::Result<()> {
    let kinds = [
        ("rels", "application/vnd.openxmlformats-package.relationships+xml"),
        ("model", "application/vnd.ms-package.3dmanufacturing-3dmodel+xml"),
    ];
    parent(writer, "Types", &[("xmlns", "http://schemas.openxmlformats.org/package/2006/content-types")], |writer| {
        kinds.iter().try_for_each(|kind| leaf(writer, "Default", &[("Extension", kind.0), ("ContentType", kind.1)]))
    })
}

fn relationships(writer: &mut Writer) -> io::Result<()> {
    let space = "http://schemas.openxmlformats.org/package/2006/relationships";
    let kind = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";
    parent(writer, "Relationships", &[("xmlns", space)], |writer| {
        leaf(writer, "Relationship", &[("Id", "model"), ("Target", MODEL), ("Type", kind)])
    })
}

fn model(writer: &mut Writer, Assembly { title, scale, pieces }: &Assembly) -> io::Result<()> {
    let space = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
    let (materials, object_id) = (MATERIALS_ID.to_string(), |at: usize| (MATERIALS_ID + 1 + at).to_string());
    parent(writer, "model", &[("xmlns", space), ("unit", "millimeter")], |writer| {
        text(writer, "metadata", &[("name", "Title")], title)?;
        text(writer, "metadata", &[("name", "Application")], "Maquette")?;
        parent(writer, "resources", &[], |writer| {
            parent(writer, "basematerials", &[("id", &materials)], |writer| {
                pieces.iter().try_for_each(|piece| {
                    let color = format!("{}{:02x}", String::from(piece.color), (piece.opacity * 255.0).round() as u8);
                    leaf(writer, "base", &[("name", piece.path), ("displaycolor", &color.to_uppercase())])
                })
            })?;
            pieces.iter().enumerate().try_for_each(|(at, piece)| {
                let (id, index) = (object_id(at), at.to_string());
                let attributes =
                    [("id", &*id), ("type", "model"), ("name", piece.path), ("pid", &materials), ("pindex", &index)];
                parent(writer, "object", &attributes, |writer| {
                    parent(writer, "mesh", &[], |it| mesh(it, piece, *scale))
                })
            })
        })?;
        parent(writer, "build", &[], |writer| {
            (0..pieces.len()).try_for_each(|at| leaf(writer, "item", &[("objectid", &object_id(at))]))
        })
    })
}

fn mesh(writer: &mut Writer, Piece { body, .. }: &Piece, scale: f64) -> io::Result<()> {
    parent(writer, "vertices", &[], |writer| {
        body.points().iter().try_for_each(|point| {
            let [x, y, z] = [point.x, point.y, point.z].map(|it| exact(it * scale));
            leaf(writer, "vertex", &[("x", &x), ("y", &y), ("z", &z)])
        })
    })?;
    parent(writer, "triangles", &[], |writer| {
        body.triangles().try_for_each(|(_, corners)| {
            let [a, b, c] = corners.map(|it| it.to_string());
            leaf(writer, "triangle", &[("v1", &a), ("v2", &b), ("v3", &c)])
        })
    })
}
