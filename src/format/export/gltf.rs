//! Binary glTF 2.0, in metres with y up, and with a node for each feature that has solids.

use std::io;
use std::path::Path;

use foldhash::HashMap;
use gltf_json::accessor::{ComponentType, GenericComponentType, Type};
use gltf_json::buffer::{Target, View};
use gltf_json::material::{AlphaMode, PbrBaseColorFactor, PbrMetallicRoughness, StrengthFactor};
use gltf_json::mesh::{Mode, Primitive, Semantic};
use gltf_json::validation::Checked::Valid;
use gltf_json::{Accessor, Buffer, Index, Material, Mesh, Node, Root, Scene};
use indexmap::IndexSet;
use nalgebra::Vector3;

use super::{Assembly, Piece};
use crate::format::atomic::write_atomically;
use crate::format::error::Fault;
use crate::model::{FeatureId, Model};

#[derive(Default)]
struct Asset {
    root: Root,
    bytes: Vec<u8>,
    nodes: HashMap<FeatureId, Index<Node>>,
}

pub fn write(Assembly { title, scale, pieces }: &Assembly, model: &Model, path: &Path) -> Result<(), Fault> {
    let mut asset = Asset::default();
    let top = asset.root.push(Node { name: Some((*title).into()), ..Node::default() });
    asset.nodes.insert(FeatureId::ROOT, top);
    for piece in pieces {
        let mesh = Some(asset.mesh(piece, scale / 1000.0)?);
        asset.adopt(
            model,
            model.owner(piece.id),
            Node { name: Some(model.name(piece.id).into()), mesh, ..Node::default() },
        );
    }
    let Asset { mut root, bytes, .. } = asset;
    let (extensions, extras) = Default::default();
    root.push(Buffer { byte_length: bytes.len().into(), name: None, uri: None, extensions, extras });
    let (extensions, extras) = Default::default();
    root.scene = Some(root.push(Scene { name: Some((*title).into()), nodes: vec![top], extensions, extras }));
    root.asset.generator = Some("Maquette".into());

    let mut json = root.to_vec().map_err(io::Error::from)?;
    json.resize(json.len().next_multiple_of(4), b' ');
    let length = u32::try_from(28 + json.len() + bytes.len()).map_err(|_| Fault::new("it is too large for glTF"))?;
    write_atomically(path, |writer| {
        writer.write_all(&[*b"glTF", 2_u32.to_le_bytes(), length.to_le_bytes()].concat())?;
        [(b"JSON", &json), (b"BIN\0", &bytes)].into_iter().try_for_each(|(kind, chunk)| {
            writer.write_all(&[(chunk.len() as u32).to_le_bytes(), *kind].concat())?;
            writer.write_all(chunk)
        })
    })
}

impl Asset {
    /// Adds a node below that of a feature, which is made if need be.
    fn adopt(&mut self, model: &Model, feature: FeatureId, node: Node) -> Index<Node> {
        let parent = self.nodes.get(&feature).copied().unwrap_or_else(|| {
            let (outer, name) = (model.owner(feature), model.name(feature));
            let name = if name.starts_with('[') { format!("{}{name}", model.name(outer)) } else { name.into() };
            self.adopt(model, outer, Node { name: Some(name), ..Node::default() })
        });
        self.nodes.insert(feature, parent);
        let child = self.root.push(node);
        self.root.nodes[parent.value()].children.get_or_insert_default().push(child);
        child
    }

    fn mesh(&mut self, piece: &Piece, scale: f64) -> Result<Index<Mesh>, Fault> {
        let upright = |it: Vector3<f64>| [it.x, it.z, -it.y].map(|part| (part as f32 + 0.0).to_bits());
        let (mut vertices, mut indices) = (IndexSet::new(), Vec::new());
        for ((_, corners), normals) in piece.body.triangles().zip(piece.body.normals()) {
            for (corner, normal) in corners.into_iter().zip(normals) {
                let vertex = [piece.body.points()[corner].coords * scale, normal].map(upright);
                indices.push(vertices.insert_full(vertex).0 as u32);
            }
        }
        let [places, normals] = [0, 1].map(|part| Vec::from_iter(vertices.iter().flat_map(|it| it[part])));
        if !places.iter().all(|&bits| f32::from_bits(bits).is_finite()) {
            return Err(Fault::new(format!("{} is too large for the numbers in a glTF file", piece.path)));
        }
        let bound = |pick: fn(f32, f32) -> f32| {
            let along = |axis: usize| places[axis..].iter().step_by(3).map(|&bits| f32::from_bits(bits)).reduce(pick);
            Some(Vec::from_iter((0..3).filter_map(along)).into())
        };
        let [position, normal] = [&places, &normals].map(|words| self.accessor(words, Type::Vec3));
        let bounded = &mut self.root.accessors[position.value()];
        (bounded.min, bounded.max) = (bound(f32::min), bound(f32::max));
        let primitive = Primitive {
            attributes: [(Valid(Semantic::Positions), position), (Valid(Semantic::Normals), normal)].into(),
            indices: Some(self.accessor(&indices, Type::Scalar)),
            material: Some(self.root.push(material(piece))),
            mode: Valid(Mode::Triangles),
            targets: None,
            extensions: None,
            extras: Default::default(),
        };
        let (name, (extensions, extras)) = (Some(piece.path.into()), Default::default());
        Ok(self.root.push(Mesh { name, primitives: vec![primitive], weights: None, extensions, extras }))
    }

    /// Vectors are of the bits of floats, and scalars are indices.
    fn accessor(&mut self, words: &[u32], kind: Type) -> Index<Accessor> {
        let (component, target) = match kind {
            Type::Scalar => (ComponentType::U32, Target::ElementArrayBuffer),
            _ => (ComponentType::F32, Target::ArrayBuffer),
        };
        let view = self.root.push(View {
            buffer: Index::new(0),
            byte_offset: Some(self.bytes.len().into()),
            byte_length: size_of_val(words).into(),
            byte_stride: None,
            target: Some(Valid(target)),
            name: None,
            extensions: None,
            extras: Default::default(),
        });
        self.bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        self.root.push(Accessor {
            buffer_view: Some(view),
            byte_offset: None,
            count: (words.len() / kind.multiplicity()).into(),
            component_type: Valid(GenericComponentType(component)),
            type_: Valid(kind),
            min: None,
            max: None,
            name: None,
            normalized: false,
            sparse: None,
            extensions: None,
            extras: Default::default(),
        })
    }
}

fn material(piece: &Piece) -> Material {
    let linear = |it: f64| if it <= 0.04045 { it / 12.92 } else { ((it + 0.055) / 1.055).powf(2.4) };
    let [red, green, blue] = piece.shares().map(linear);
    Material {
        name: Some(piece.path.into()),
        alpha_mode: Valid(if piece.opacity < 1.0 { AlphaMode::Blend } else { AlphaMode::Opaque }),
        pbr_metallic_roughness: PbrMetallicRoughness {
            base_color_factor: PbrBaseColorFactor([red, green, blue, piece.opacity].map(|it| it as f32)),
            metallic_factor: StrengthFactor(0.0),
            roughness_factor: StrengthFactor(0.6),
            ..Default::default()
        },
        ..Default::default()
    }
}
