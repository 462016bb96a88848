//! The records of a SolveSpace file, with the solved places that it saves.

use foldhash::HashMap;
use nalgebra::{Point3, Quaternion, UnitQuaternion, Vector3};

use crate::format::error::{Fault, excerpt};
use crate::format::import::{no_number, number, too_many};
use crate::solver::Frame;

const MOST_RECORDS: usize = 500_000;

/// Zero is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Handle(pub u32);

#[derive(Default)]
pub struct Record<'a> {
    /// Keys are without the kind of record before them.
    fields: Vec<(&'a str, &'a str)>,
    /// For a group: by the number of an entity that it makes, the entity that this is made from, and its role.
    pub remap: HashMap<u32, (Handle, u32)>,
}

#[derive(Default)]
pub struct File<'a> {
    pub groups: Vec<Record<'a>>,
    pub requests: Vec<Record<'a>>,
    pub constraints: Vec<Record<'a>>,
    pub has_styles: bool,
    entities: HashMap<Handle, Record<'a>>,
    params: HashMap<Handle, f64>,
    none: Record<'a>,
}

impl Handle {
    pub const NONE: Self = Self(0);
    const OF_GROUP: u32 = 1 << 31;

    /// An entity or parameter of this group.
    pub fn made(self, number: u32) -> Self {
        Self(Self::OF_GROUP | self.0 << 16 | number)
    }

    /// The main entity of this request.
    pub fn drawn(self) -> Self {
        Self(self.0 << 16)
    }

    pub fn is_of_group(self) -> bool {
        self.0 & Self::OF_GROUP != 0
    }

    /// The group or request of this entity, and its number in that.
    pub fn split(self) -> (Self, u32) {
        (Self((self.0 & !Self::OF_GROUP) >> 16), self.0 & 0xffff)
    }
}

impl<'a> Record<'a> {
    pub fn text(&self, key: &str) -> &'a str {
        self.fields.iter().find(|field| field.0 == key).map_or("", |field| field.1)
    }

    pub fn number(&self, key: &str) -> f64 {
        number(self.text(key)).unwrap_or(0.0)
    }

    pub fn is(&self, key: &str) -> bool {
        self.number(key) != 0.0
    }

    pub fn kind(&self) -> u32 {
        self.number("type") as u32
    }

    pub fn handle(&self, key: &str) -> Handle {
        Handle(u32::from_str_radix(self.text(key), 16).unwrap_or(0))
    }

    pub fn point(&self, at: usize) -> Handle {
        self.handle(&format!("point[{at}].v"))
    }
}

impl<'a> File<'a> {
    pub fn read(text: &'a str) -> Result<Self, Fault> {
        /// More than any record has.
        const MOST_FIELDS: usize = 200;

        let (mut file, mut record, mut count) = (Self::default(), Record::default(), 0);
        let mut lines = text.lines().map(str::trim).zip(1..);
        while let Some((row, line)) = lines.next() {
            let field = row.split_once('=').and_then(|(key, value)| Some((key.split_once('.')?.1, value)));
            match field {
                Some(("remap", _)) => record.remap = remap(&mut lines)?,
                Some(_) if record.fields.len() == MOST_FIELDS => {
                    return Err(Fault::on_line(line, "this record never ends"));
                }
                Some(field) => record.fields.push(checked(field, line)?),
                None if row.starts_with("Add") => {
                    file.add(row, std::mem::take(&mut record));
                    count += usize::from(!matches!(row, "AddSurface" | "AddCurve"));
                }
                None => {}
            }
            if count > MOST_RECORDS {
                return Err(too_many(MOST_RECORDS, "records"));
            }
        }
        let is_whole =
            file.requests.iter().all(|it| it.kind() > 500 || file.entities.contains_key(&it.handle("h.v").drawn()));
        if !record.fields.is_empty() || !is_whole || file.entities.is_empty() {
            return Err(Fault::new("the file is cut short, or damaged"));
        }
        file.groups.sort_by(|a, b| a.number("order").total_cmp(&b.number("order")));
        Ok(file)
    }

    fn add(&mut self, row: &str, record: Record<'a>) {
        match row {
            "AddGroup" => self.groups.push(record),
            "AddRequest" => self.requests.push(record),
            "AddConstraint" => self.constraints.push(record),
            "AddEntity" => _ = self.entities.insert(record.handle("h.v"), record),
            "AddParam" => _ = self.params.insert(record.handle("h.v."), record.number("val")),
            _ => self.has_styles |= row == "AddStyle" && record.handle("h.v").0 >= 0x100,
        }
    }

    /// One with no fields, if there is none.
    pub fn entity(&self, handle: Handle) -> &Record<'a> {
        self.entities.get(&handle).unwrap_or(&self.none)
    }

    pub fn param(&self, handle: Handle) -> f64 {
        self.params.get(&handle).copied().unwrap_or(0.0)
    }

    pub fn place(&self, point: Handle) -> Point3<f64> {
        ["actPoint.x", "actPoint.y", "actPoint.z"].map(|key| self.entity(point).number(key)).into()
    }

    pub fn ends(&self, line: Handle) -> [Handle; 2] {
        [0, 1].map(|at| self.entity(line).point(at))
    }

    /// That of a workplane or a circle.
    pub fn frame(&self, handle: Handle) -> Frame {
        let turn = self.turn(self.entity(handle).handle("normal.v"));
        Frame {
            origin: self.place(self.entity(handle).point(0)),
            x_axis: turn * Vector3::x(),
            normal: turn * Vector3::z(),
        }
    }

    /// From the first end of a line to its second, or along a normal.
    pub fn direction(&self, handle: Handle) -> Vector3<f64> {
        let [from, to] = self.ends(handle).map(|end| self.place(end));
        if self.is_normal(handle) { self.turn(handle) * Vector3::z() } else { to - from }
    }

    pub fn is_normal(&self, handle: Handle) -> bool {
        self.entity(handle).kind() / 1000 == 3
    }

    pub fn radius(&self, round: Handle) -> f64 {
        let entity = self.entity(round);
        match entity.handle("distance.v") {
            Handle::NONE => (self.place(entity.point(1)) - self.place(entity.point(0))).norm(),
            distance => self.entity(distance).number("actDistance").abs(),
        }
    }

    fn turn(&self, normal: Handle) -> UnitQuaternion<f64> {
        let [w, x, y, z] = ["w", "vx", "vy", "vz"].map(|key| self.entity(normal).number(&format!("actNormal.{key}")));
        UnitQuaternion::try_new(Quaternion::new(w, x, y, z), 1e-9).unwrap_or_default()
    }
}

fn checked<'a>((key, value): (&'a str, &'a str), line: usize) -> Result<(&'a str, &'a str), Fault> {
    let is_handle = key.ends_with(".v") || key.ends_with(".v.");
    let is_number = key.starts_with("act") && !is_handle || matches!(key, "type" | "val" | "valA");
    match () {
        () if is_handle && u32::from_str_radix(value, 16).is_err() => {
            Err(Fault::on_line(line, format!("`{}` is no handle", excerpt(value))))
        }
        () if is_number && number(value).is_none() => Err(no_number(line, value)),
        () => Ok((key, value)),
    }
}

fn remap<'a>(lines: &mut impl Iterator<Item = (&'a str, usize)>) -> Result<HashMap<u32, (Handle, u32)>, Fault> {
    let entry = |row: &str| {
        let mut words = row.split_whitespace();
        let mut next = |radix| u32::from_str_radix(words.next()?, radix).ok();
        Some((next(10)?, (Handle(next(16)?), next(10)?)))
    };
    let rows = lines.take_while(|(row, _)| *row != "}").filter(|(row, _)| !row.is_empty());
    rows.map(|(row, line)| {
        entry(row).ok_or_else(|| Fault::on_line(line, format!("`{}` is out of place", excerpt(row))))
    })
    .collect()
}
