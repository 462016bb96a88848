//! STEP AP214 in millimetres: a named and coloured product for each solid, in one assembly if there are several.

mod shape;
mod text;

use std::path::Path;

use nalgebra::{Point3, Vector3};

use self::text::{Data, Id, List, Real, Text, add};
use super::{Assembly, Piece};
use crate::format::atomic::write_atomically;
use crate::format::error::Fault;
use crate::model::some_of;
use crate::solid::exact::{Lump, lumps};

/// In millimetres, what most systems work to.
const LEAST_UNCERTAINTY: f64 = 1e-6;

/// What all products of a file share.
struct Setting {
    data: Data,
    product_context: Id,
    definition_context: Id,
    space: Id,
}

struct Product {
    definition: Id,
    representation: Id,
    origin: Id,
}

pub fn write(
    Assembly { title, scale, pieces }: &Assembly,
    path: &Path,
    remarks: &mut Vec<String>,
) -> Result<(), Fault> {
    let shape = |piece: &Piece| lumps(piece.body).map_err(|error| Fault::new(format!("{}: {error}", piece.path)));
    let shapes: Vec<Vec<Lump>> = pieces.iter().map(shape).collect::<Result<_, _>>()?;
    let has_facets = |lump: &Lump| lump.cavities.iter().chain([&lump.outer]).any(|shell| shell.faceted > 0);
    let faceted = pieces.iter().zip(&shapes).filter(|(_, lumps)| lumps.iter().any(has_facets));
    let faceted = Vec::from_iter(faceted.map(|(piece, _)| piece.path.to_owned()));
    remarks.extend(
        (!faceted.is_empty()).then(|| format!("Some curved faces are written as facets, in {}.", some_of(faceted))),
    );

    let uncertainty =
        shapes.iter().flatten().map(|lump| lump.outer.tolerance * scale).fold(LEAST_UNCERTAINTY, f64::max);
    let mut setting = Setting::new(*scale, uncertainty);
    let parts =
        Vec::from_iter(pieces.iter().zip(&shapes).map(|(piece, lumps)| (piece.path, setting.part(piece, lumps))));
    if parts.len() > 1 {
        let whole = setting.product(title, "SHAPE_REPRESENTATION", &[]);
        parts.iter().enumerate().for_each(|(at, (name, part))| setting.place(part, (at + 1, name), &whole));
    }
    write_atomically(path, |writer| {
        let (title, program) = (Text(title), concat!("'Maquette ", env!("CARGO_PKG_VERSION"), "'"));
        writeln!(writer, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({title}),'2;1');")?;
        // Without a date, the same model always gives the same file.
        writeln!(writer, "FILE_NAME({title},'',(''),(''),{program},{program},'');")?;
        writeln!(writer, "FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;")?;
        writeln!(writer, "DATA;\n{}ENDSEC;\nEND-ISO-10303-21;", setting.data.text)
    })
}

impl Setting {
    fn new(scale: f64, uncertainty: f64) -> Self {
        let mut data = Data::new(scale);
        let application = add!(data, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        add!(data, "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})");
        let units = [
            add!(data, "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
            add!(data, "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            add!(data, "(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        ];
        let (length, uncertainty) = (units[0], Real(10_f64.powf(uncertainty.log10().ceil())));
        let uncertainty = add!(
            data,
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({uncertainty}),{length},'distance_accuracy_value','')"
        );
        Self {
            product_context: add!(data, "PRODUCT_CONTEXT('',{application},'mechanical')"),
            definition_context: add!(data, "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"),
            space: add!(
                data,
                "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty})) \
                 GLOBAL_UNIT_ASSIGNED_CONTEXT({}) REPRESENTATION_CONTEXT('','3D'))",
                List(&units)
            ),
            data,
        }
    }

    fn product(&mut self, name: &str, kind: &str, items: &[Id]) -> Product {
        let (Self { data, product_context, definition_context, space }, name) = (self, Text(name));
        let product = add!(data, "PRODUCT({name},{name},'',({product_context}))");
        add!(data, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))");
        let version = add!(data, "PRODUCT_DEFINITION_FORMATION('','',{product})");
        let definition = add!(data, "PRODUCT_DEFINITION('design','',{version},{definition_context})");
        let shape = add!(data, "PRODUCT_DEFINITION_SHAPE('','',{definition})");
        let origin = data.placement(Point3::origin(), Vector3::z(), None);
        let representation = add!(data, "{kind}({name},{},{space})", List(&[&[origin], items].concat()));
        add!(data, "SHAPE_DEFINITION_REPRESENTATION({shape},{representation})");
        Product { definition, representation, origin }
    }

    fn part(&mut self, piece: &Piece, lumps: &[Lump]) -> Product {
        let solids = Vec::from_iter(lumps.iter().map(|lump| self.data.lump(piece.path, lump)));
        let (style, data) = (self.style(piece), &mut self.data);
        let styled = Vec::from_iter(solids.iter().map(|solid| add!(data, "STYLED_ITEM('color',({style}),{solid})")));
        add!(data, "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{},{})", List(&styled), self.space);
        self.product(piece.path, "ADVANCED_BREP_SHAPE_REPRESENTATION", &solids)
    }

    fn style(&mut self, piece: &Piece) -> Id {
        let (data, [red, green, blue]) = (&mut self.data, piece.shares().map(Real));
        let color = add!(data, "COLOUR_RGB('',{red},{green},{blue})");
        let paint = add!(data, "FILL_AREA_STYLE_COLOUR('',{color})");
        let fill = add!(data, "FILL_AREA_STYLE('',({paint}))");
        let mut looks = vec![add!(data, "SURFACE_STYLE_FILL_AREA({fill})")];
        if piece.opacity < 1.0 {
            let clear = add!(data, "SURFACE_STYLE_TRANSPARENT({})", Real(1.0 - piece.opacity));
            looks.push(add!(data, "SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,{color},({clear}))"));
        }
        let side = add!(data, "SURFACE_SIDE_STYLE('',{})", List(&looks));
        let usage = add!(data, "SURFACE_STYLE_USAGE(.BOTH.,{side})");
        add!(data, "PRESENTATION_STYLE_ASSIGNMENT(({usage}))")
    }

    /// Puts a part into the whole, where it is.
    fn place(&mut self, part: &Product, (number, name): (usize, &str), whole: &Product) {
        let (data, name) = (&mut self.data, Text(name));
        let usage = add!(
            data,
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{name},'',{},{},$)",
            whole.definition,
            part.definition
        );
        let shape = add!(data, "PRODUCT_DEFINITION_SHAPE('','',{usage})");
        let motion = add!(data, "ITEM_DEFINED_TRANSFORMATION('','',{},{})", part.origin, whole.origin);
        let relation = add!(
            data,
            "(REPRESENTATION_RELATIONSHIP('','',{},{}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion}) \
             SHAPE_REPRESENTATION_RELATIONSHIP())",
            part.representation,
            whole.representation
        );
        add!(data, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})");
    }
}
