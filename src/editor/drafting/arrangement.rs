//! A room with pieces that slide within the limits of one layout.

use super::value::with_unit;
use crate::editor::theme::SWATCHES;
use crate::model::scene::{Color, Constraint, Feature, Geometry, Material, Parameter, Reference, Solid};
use crate::model::{Amendment, FeatureId, Id, Model};
use crate::solver::{Layout, Packing, Quantity, Side};

const SIZES: [&str; 2] = ["width", "depth"];
const PLACES: [&str; 2] = ["x", "y"];

#[derive(Clone, Debug, PartialEq)]
pub struct Arrangement {
    pub room: [f64; 2],
    pub pieces: Vec<Piece>,
    pub rules: Vec<(usize, Side, usize)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub name: String,
    pub size: [f64; 2],
    pub can_turn: bool,
}

pub fn color_of(piece: usize) -> [u8; 3] {
    SWATCHES[2 + piece % (SWATCHES.len() - 2)]
}

impl Arrangement {
    /// The room and the pieces of a feature that was written from one.
    pub fn read(model: &Model, feature: FeatureId) -> Option<Self> {
        let size = |id: FeatureId| {
            let side =
                |name| model.evaluate_in(id, &model.reference(id).join(name).as_str().into(), Quantity::Length).ok();
            Some([side(SIZES[0])?, side(SIZES[1])?])
        };
        let features = model
            .feature(feature)
            .items
            .into_iter()
            .filter_map(|id| if let Id::Feature(id) = id { Some(id) } else { None });
        let pieces =
            features.filter_map(|id| Some(Piece { name: model.name(id).into(), size: size(id)?, can_turn: true }));
        model.find(model.reference(feature).join("floor").as_str()).ok()?;
        Some(Self { room: size(feature)?, pieces: pieces.collect(), rules: Vec::new() })
    }

    pub fn packing(&self) -> Packing {
        let mut packing = Packing::new(self.room);
        self.pieces.iter().for_each(|piece| _ = packing.add(piece.size, piece.can_turn));
        self.rules.iter().for_each(|&(one, side, other)| packing.require(one, side, other));
        packing
    }

    /// Each piece starts in the middle of its ranges.
    pub fn apply(&self, model: &Model, layout: &Layout, path: &Reference) -> Amendment {
        let length = |value: f64| Parameter::new(with_unit(model, value, Quantity::Length));
        let sized = |size: [f64; 2]| {
            let params = SIZES
                .into_iter()
                .zip(size)
                .map(|(name, side)| (name.into(), Parameter { fixed: true, ..length(side) }));
            Feature { params: params.collect(), ..Feature::default() }
        };
        let (mut room, thin) = (sized(self.room), self.room[0].min(self.room[1]) / 100.0);
        room.params.insert("slab".into(), Parameter { fixed: true, ..length(thin) });
        room.geometry.insert("corner".into(), spot(["0", "0", "-slab"]));
        room.solids.insert(
            "floor".into(),
            Solid::Box { at: "corner".into(), size: [SIZES[0], SIZES[1], "slab"].map(Into::into) },
        );
        room.hidden.push("corner".into());
        let side = |piece: usize, axis: usize| SIZES[axis ^ usize::from(layout.turns[piece])];
        let near = |piece: usize, axis: usize| format!("{}.{}", self.pieces[piece].name, PLACES[axis]);
        let far = |piece: usize, axis: usize| {
            format!("{} + {}.{}", near(piece, axis), self.pieces[piece].name, side(piece, axis))
        };
        for (at, Piece { name, size, .. }) in self.pieces.iter().enumerate() {
            let mut piece = sized(*size);
            piece.params.insert("height".into(), length(10.0 * thin));
            for (axis, [low, high]) in layout.ranges[at].into_iter().enumerate() {
                let place = Parameter { measure: true, min: Some("0".into()), ..length((low + high) / 2.0) };
                piece.params.insert(PLACES[axis].into(), place);
                let inside = Constraint::Limit(format!("{} <= {}", far(at, axis), SIZES[axis]).into());
                room.constraints.insert(format!("{name}_within_{}", SIZES[axis]).into(), inside);
            }
            piece.geometry.insert("corner".into(), spot([PLACES[0], PLACES[1], "0"]));
            piece.solids.insert(
                "body".into(),
                Solid::Box { at: "corner".into(), size: [side(at, 0), side(at, 1), "height"].map(Into::into) },
            );
            piece.materials.insert("body".into(), Material { color: Some(Color(color_of(at))), ..Material::default() });
            piece.hidden.push("corner".into());
            room.features.insert(name.as_str().into(), piece);
        }
        for (axis, [first, second]) in layout.sides.iter().map(|&(one, side, other)| side.parting(one, other)) {
            let name =
                format!("{}_{}_{}", self.pieces[first].name, ["left_of", "below"][axis], self.pieces[second].name);
            room.constraints.insert(
                name.into(),
                Constraint::Limit(format!("{} <= {}", far(first, axis), near(second, axis)).into()),
            );
        }
        let mut amendment = Amendment::new("Apply a layout");
        amendment.put(path, room).make_current(path);
        amendment
    }
}

fn spot(at: [&str; 3]) -> Geometry {
    Geometry::Spot { on: "xy".into(), at: at.map(Into::into) }
}
