use std::f64::consts::PI;

use super::ImportFormat::SolveSpace;
use super::*;

const XY: u32 = 0x1_0000;
const SKETCH: u32 = 0x8002_0000;

/// Writes a file in SolveSpace's format. It starts with the base plane xy, and group 2 sketches on that.
struct Slvs {
    text: String,
    group: u32,
    workplane: u32,
    height: f64,
    count: u32,
}

impl Slvs {
    fn new() -> Self {
        let mut file = Self { text: "SolveSpaceREVa\n".into(), group: 1, workplane: 0, height: 0.0, count: 3 };
        file.record("Group", "h.v=1 type=5000").record("Request", "h.v=1 type=100 group.v=1");
        file.entity(XY, 10000, &[XY + 1], "").point(XY + 1, [0.0; 2]).sketch(XY + 1, 0.0);
        file
    }

    fn record(&mut self, kind: &str, fields: &str) -> &mut Self {
        self.text.extend(
            fields.split_whitespace().map(|field| format!("{kind}.{}\n", field.replace('|', "\n").replace('~', " "))),
        );
        self.text += &format!("Add{kind}\n\n");
        self
    }

    fn entity(&mut self, handle: u32, kind: u32, points: &[u32], more: &str) -> &mut Self {
        let points =
            String::from_iter(points.iter().enumerate().map(|(at, point)| format!("point[{at}].v={point:x} ")));
        self.record("Entity", &format!("h.v={handle:x} type={kind} {points}{more}"))
    }

    fn point(&mut self, handle: u32, [x, y]: [f64; 2]) -> &mut Self {
        self.entity(handle, 2001, &[], &format!("actPoint.x={x} actPoint.y={y} actPoint.z={}", self.height))
    }

    /// Gives the handle of its first entity.
    fn group(&mut self, kind: u32, more: &str) -> u32 {
        (self.group, self.workplane) = (self.group + 1, 0);
        self.record("Group", &format!("h.v={0:x} order={0} type={kind} {more}", self.group));
        1 << 31 | self.group << 16
    }

    fn sketch(&mut self, origin: u32, height: f64) {
        let plane = self.group(5001, &format!("name=sketch-in-plane predef.origin.v={origin:x}"));
        (self.workplane, self.height) = (plane, height);
        self.entity(plane, 10000, &[plane + 2], "").point(plane + 2, [0.0; 2]);
    }

    fn extrude(&mut self, rise: f64, more: &str) -> u32 {
        let made = self
            .group(5100, &format!("name=extrude opA.v={:x} predef.entityB.v={:x} {more}", self.group, self.workplane));
        self.record("Param", &format!("h.v.={:x} val={}", made + 2, rise / 2.0));
        made
    }

    /// Its points have the handles after its own.
    fn draw(&mut self, kind: u32, places: &[[f64; 2]], radius: Option<f64>) -> u32 {
        self.count += 1;
        let (handle, at) = (self.count << 16, format!("group.v={:x} workplane.v={:x}", self.group, self.workplane));
        self.record("Request", &format!("h.v={:x} type=200 {at}", self.count));
        (1..).zip(places).for_each(|(number, &place)| _ = self.point(handle + number, place));
        radius.into_iter().for_each(|it| _ = self.entity(handle + 64, 4000, &[], &format!("actDistance={it}")));
        let more = radius.map_or(String::new(), |_| format!("distance.v={:x}", handle + 64));
        self.entity(handle, kind, &Vec::from_iter((1..=places.len() as u32).map(|it| handle + it)), &more);
        handle
    }

    fn hold(&mut self, kind: u32, points: &[u32], entities: &[u32], more: &str) -> &mut Self {
        self.count += 1;
        let named =
            ["ptA", "ptB"].iter().zip(points).chain(["entityA", "entityB", "entityC", "entityD"].iter().zip(entities));
        let named = String::from_iter(named.map(|(key, handle)| format!("{key}.v={handle:x} ")));
        let at = format!("group.v={:x} workplane.v={:x}", self.group, self.workplane);
        self.record("Constraint", &format!("h.v={:x} type={kind} {at} {named}{more}", self.count))
    }

    fn polygon<const N: usize>(&mut self, corners: [[f64; 2]; N]) -> [u32; N] {
        let sides = std::array::from_fn(|at| self.draw(11000, &[corners[at], corners[(at + 1) % N]], None));
        (0..N).for_each(|at| _ = self.hold(20, &[sides[at] + 2, sides[(at + 1) % N] + 1], &[], ""));
        sides
    }

    /// 40 by 20, from the origin.
    fn rectangle(&mut self) -> [u32; 4] {
        let sides = self.polygon([[0.0, 0.0], [40.0, 0.0], [40.0, 20.0], [0.0, 20.0]]);
        (0..4).for_each(|at| _ = self.hold(80 + at as u32 % 2, &[], &[sides[at]], ""));
        self.hold(20, &[sides[0] + 1, XY + 1], &[], "").hold(30, &[sides[0] + 1, sides[0] + 2], &[], "valA=40");
        self.hold(32, &[sides[2] + 1], &[sides[0]], "valA=-20");
        sides
    }

    fn bytes(&self) -> Vec<u8> {
        [b"\xb1\xb2\xb3", self.text.as_bytes()].concat()
    }
}

/// A plate, and from its top a hole that starts at the middle of a diagonal and ends on its bottom.
pub fn drilled_plate() -> Vec<u8> {
    let mut file = Slvs::new();
    let sides = file.rectangle();
    let (near, far) = (sides[0] + 1, sides[2] + 1);
    let plate = file.extrude(6.0, &format!("color=00336699 remap={{|1~{near:x}~1001|2~{near:x}~1002|3~0~1002|}}"));
    file.point(plate + 2, [0.0; 2]).entity(plate + 3, 5000, &[], "").hold(30, &[plate + 1, plate + 2], &[], "valA=6");
    file.sketch(plate + 1, 6.0);
    let (middle, hole) = (file.point(plate + 1, [0.0; 2]).draw(13000, &[[20.0, 10.0]], Some(4.0)), 0x8005_0000);
    file.hold(90, &[], &[middle], "valA=8");
    file.entity(0x7000_0000, 11000, &[near, far], "")
        .record("Request", &format!("h.v=7000 group.v=2 workplane.v={SKETCH:x} construction=1"));
    file.hold(70, &[middle + 1], &[0x7000_0000], "");
    file.extrude(-6.0, &format!("meshCombine=1 remap={{|1~{:x}~1001|}}", middle + 1));
    file.point(hole + 1, [20.0, 10.0]).hold(43, &[hole + 1], &[plate + 3], "");
    file.bytes()
}

#[test]
fn dimensions_are_parameters_that_later_groups_follow() {
    let mut plate = read(drilled_plate(), SolveSpace);
    assert_eq!((plate.imported.left_out.len(), plate.model.diagnose().freedoms), (0, 0));
    assert_near(plate.volume(), 6.0 * (800.0 - 16.0 * PI), 1e-4);
    plate.set("sketch_1.distance1", 60.0).set("extrude_2.height1", 9.0).set("sketch_3.diameter1", 10.0);
    assert_near(plate.volume(), 9.0 * (1200.0 - 25.0 * PI), 1e-4);
    plate.has_points(&[[30.0, 10.0, 9.0]]);
    assert_eq!(plate.model.solid(plate.model.solids().last().unwrap()).color().0, [0x99, 0x66, 0x33]);
}

#[test]
fn a_lathe_and_a_two_sided_extrusion_are_combined_as_asked() {
    for (combination, volume) in
        [(0, 16_000.0 * PI + 250.0), (1, 16_000.0 * PI - 250.0), (2, 16_000.0 * PI + 500.0), (3, 250.0)]
    {
        let mut file = Slvs::new();
        let [axis, ..] = file.rectangle();
        file.group(5101, &format!("opA.v=2 predef.origin.v={:x} predef.entityB.v={axis:x}", axis + 1));
        file.sketch(XY + 1, 0.0);
        file.polygon([[35.0, 0.0], [45.0, 0.0], [45.0, 5.0], [35.0, 5.0]]);
        file.extrude(10.0, &format!("subtype=7001 meshCombine={combination}"));
        assert_near(read(file.bytes(), SolveSpace).volume(), volume, 1e-3);
    }
}

/// On a triangle of 30, 40 and 50 with a quarter circle of radius 10. Each holds as drawn, and takes so many freedoms.
#[test]
fn each_kind_of_constraint_is_live_and_moves_nothing() {
    let (a, b, c, arc, tail, cubic) = (0x4_0000, 0x5_0000, 0x6_0000, 0xa_0000, 0xb_0000, 0xc_0000);
    let turn = |degrees: f64| format!("valA={degrees}");
    let (slope, quarter) = (0.75_f64.atan().to_degrees(), 5.0 * PI);
    let cases: [(_, &[u32], &[u32], _, _); 21] = [
        (34, &[a + 1, b + 2], &[a], "valA=-40".into(), 1),
        (42, &[arc + 1], &[a], String::new(), 1),
        (50, &[], &[tail, b], String::new(), 1),
        (51, &[], &[b, a], "valA=0.75".into(), 1),
        (52, &[tail + 2], &[b, a], String::new(), 1),
        (53, &[tail + 2, b + 2], &[a, a], String::new(), 1),
        (54, &[], &[a, b, tail, a], String::new(), 1),
        (56, &[], &[c, a], "valA=10".into(), 1),
        (100, &[cubic + 1], &[arc], String::new(), 1),
        (120, &[], &[a, c], turn(slope) + " other=1", 1),
        (120, &[], &[c, a], turn(180.0 - slope), 1),
        (121, &[], &[b, tail], String::new(), 1),
        (122, &[], &[a, b], String::new(), 1),
        (123, &[], &[arc, tail], String::new(), 1),
        (123, &[], &[arc, a], "other=1".into(), 1),
        (124, &[], &[cubic, a], String::new(), 1),
        (125, &[], &[arc, cubic], "other=1".into(), 1),
        (200, &[a + 2], &[], String::new(), 2),
        (211, &[], &[arc, a], format!("valA={}", quarter / 40.0), 1),
        (213, &[], &[arc, a], format!("valA={}", quarter - 40.0), 1),
        (30, &[a + 1, a + 2], &[], "valA=40 reference=1".into(), 0),
    ];
    for (kind, points, entities, more, taken) in cases {
        let mut file = Slvs::new();
        file.polygon([[0.0, 0.0], [40.0, 0.0], [40.0, 30.0]]);
        file.draw(14000, &[[60.0, 0.0], [70.0, 0.0], [60.0, 10.0]], None);
        file.draw(11000, &[[70.0, 0.0], [70.0, -30.0]], None);
        file.draw(12000, &[[60.0, 10.0], [55.0, 10.0], [50.0, 15.0], [50.0, 20.0]], None);
        let loose = read(file.bytes(), SolveSpace);
        let held = read(file.hold(kind, points, entities, &more).bytes(), SolveSpace);
        assert_eq!((held.points(), &held.imported.left_out), (loose.points(), &Vec::new()), "{kind}");
        assert_eq!(loose.model.diagnose().freedoms - held.model.diagnose().freedoms, taken, "{kind}");
    }
}

#[test]
fn what_is_left_out_is_named_and_the_rest_holds() {
    let mut file = Slvs::new();
    let [base, ..] = file.rectangle();
    file.hold(30, &[base + 1, base + 2], &[], "valA=40").hold(81, &[], &[base], "").hold(
        1000,
        &[],
        &[],
        "comment=Für~Jo",
    );
    file.draw(11000, &[[0.0, 30.0], [5.0, 30.0]], None);
    file.extrude(5.0, "");
    file.group(5300, "name=wheel impFileRel=wheel.slvs");
    let said = read(file.bytes(), SolveSpace).imported.left_out.join("\n");
    for part in [
        "the comment `Für Jo`",
        "the linked file `wheel` from `wheel.slvs`",
        "sketch_1.upright3, which conflicts",
        "extrude_2.body",
    ] {
        assert!(said.contains(part), "{said}");
    }
}

#[test]
fn damage_is_refused_with_its_cause() {
    let whole = drilled_plate();
    assert!(refusal(&whole[..whole.len() - 20], SolveSpace).contains("cut short"));
    assert!(refusal("Scene()", SolveSpace).contains("does not start as"));
}
