//! A room with pieces that slide within the limits of one layout.

use super::value::with_unit;
use crate::editor::theme::SWATCHES;
use crate::model::scene::{Color, Constraint, Feature, Geometry, Material, Parameter, Reference, Solid};
use crate::model::{Amendment, FeatureId, Id, Model};
use crate::solver::{Layout, Packing, Quantity, Side};

const SIZES: [&str; 2] = ["width", "depth"];
const WAYS: [&str; 2] = ["left_of", "below"];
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
    /// Unless it is new.
    pub height: Option<f64>,
}

pub fn color_of(piece: usize) -> [u8; 3] {
    SWATCHES[2 + piece % (SWATCHES.len() - 2)]
}

impl Arrangement {
    /// The room and the pieces of a feature that was written from one.
    pub fn read(model: &Model, feature: FeatureId) -> Option<Self> {
        let value =
            |id, name| model.evaluate_in(id, &model.reference(id).join(name).as_str().into(), Quantity::Length).ok();
        let size = |id: FeatureId| Some([value(id, SIZES[0])?, value(id, SIZES[1])?]);
        let has = |name: &str| model.find(model.reference(feature).join(name).as_str()).is_ok();
        let piece = |id| {
            let flag = model.find_parameter(model.reference(id).join("may_turn").as_str());
            let can_turn = flag.is_ok_and(|flag| model.parameter(flag).value != 0.0);
            Some(Piece { name: model.name(id).into(), size: size(id)?, can_turn, height: value(id, "height") })
        };
        let features = model
            .feature(feature)
            .items
            .into_iter()
            .filter_map(|id| if let Id::Feature(id) = id { Some(id) } else { None });
        has("floor").then_some(())?;
        let mut it = Self { room: size(feature)?, pieces: features.filter_map(piece).collect(), rules: Vec::new() };
        let pairs = (0..it.pieces.len()).flat_map(|one| (0..it.pieces.len()).map(move |other| (one, other)));
        let rules = pairs.flat_map(|(one, other)| [Side::Left, Side::Below].map(|side| (one, side, other)));
        it.rules = rules.filter(|&(one, side, other)| has(&it.name_of(side.parting(one, other), true))).collect();
        Some(it)
    }

    /// That of the limit that parts two pieces along an axis. It tells whether a rule asks for that.
    fn name_of(&self, (axis, pair): (usize, [usize; 2]), is_rule: bool) -> String {
        let [first, second] = pair.map(|piece| &self.pieces[piece].name);
        format!("{first}{}_{}_{second}", if is_rule { "_always" } else { "" }, WAYS[axis])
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
        for (at, Piece { name, size, can_turn, height }) in self.pieces.iter().enumerate() {
            let mut piece = sized(*size);
            piece.params.insert("height".into(), length(height.unwrap_or(10.0 * thin)));
            let may_turn = Parameter { fixed: true, ..Parameter::new(u8::from(*can_turn).to_string()) };
            piece.params.insert("may_turn".into(), may_turn);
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
            let parting = (axis, [first, second]);
            let name = self.name_of(parting, self.rules.iter().any(|&(a, side, b)| side.parting(a, b) == parting));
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
