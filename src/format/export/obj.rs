//! Wavefront OBJ in millimetres, with its colours in a file beside it.

use std::path::Path;

use super::Assembly;
use crate::format::atomic::write_atomically;
use crate::format::error::Fault;
use crate::model::exact;
use crate::solid::Surface;

pub fn write(Assembly { pieces, scale, .. }: &Assembly, path: &Path) -> Result<(), Fault> {
    // The line that names it has no way to quote.
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let library = stem.replace(|it: char| it.is_whitespace() || it.is_control() || it == '#', "_") + ".mtl";
    write_atomically(path, |writer| {
        writeln!(writer, "# From Maquette, in millimetres, with z up\nmtllib {library}")?;
        let mut first = 1;
        for piece in pieces {
            writeln!(writer, "o {0}\nusemtl {0}", piece.path)?;
            for point in piece.body.points() {
                writeln!(writer, "v {}", [point.x, point.y, point.z].map(|it| exact(it * scale)).join(" "))?;
            }
            let mut triangles = Vec::from_iter(piece.body.triangles());
            triangles.sort_by_key(|&(face, _)| face);
            for triangles in triangles.chunk_by(|a, b| a.0 == b.0) {
                match piece.body.faces()[triangles[0].0].surface {
                    Surface::Plane(_) => writeln!(writer, "s off")?,
                    _ => writeln!(writer, "s {}", triangles[0].0 + 1)?,
                }
                for (_, [a, b, c]) in triangles {
                    writeln!(writer, "f {} {} {}", first + a, first + b, first + c)?;
                }
            }
            first += piece.body.points().len();
        }
        Ok(())
    })?;
    let colors = write_atomically(&path.with_file_name(&library), |writer| {
        pieces.iter().try_for_each(|piece| {
            let [red, green, blue] = piece.shares();
            writeln!(writer, "newmtl {}\nKd {red:.6} {green:.6} {blue:.6}\nd {}\nillum 1", piece.path, piece.opacity)
        })
    });
    colors.map_err(|fault| Fault::new(format!("its colours are not written to {library}: {}", fault.cause)))
}
