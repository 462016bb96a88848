//! The flat faces of solids that are turned, leaning or mirrored: where they are, and that dragging them is an edit.

use std::f64::consts::{FRAC_1_SQRT_2, PI};

use maquette::model::{Command, Rearrangement};

use crate::support::{Draft, Subject, Vector, assert_at, assert_near, flat};

const SQUARE: [[f64; 2]; 4] = [[10.0, 0.0], [20.0, 0.0], [20.0, 10.0], [10.0, 10.0]];

impl Subject {
    /// A face's plane has this outward normal and passes through a place, and a solid that is shown has a face in it.
    #[track_caller]
    fn has_face(&mut self, name: &str, normal: [f64; 3], through: [f64; 3]) -> &mut Self {
        let (pose, thing) = (self.pose(name), self.0.find_thing(name).unwrap());
        assert_at(pose.direction().unwrap(), normal.into());
        assert_at(pose.nearest(through.into()).coords, through.into());
        let mut shown = self.0.solids().map(|id| self.0.solid(id)).filter(|solid| !solid.is_used_up);
        assert!(shown.any(|solid| solid.handles.iter().any(|handles| handles.first() == Some(&thing))), "no {name}");
        self
    }
}

#[test]
fn a_revolution_has_ends_and_flat_sides_and_its_end_drags_the_angle() {
    let ring = Draft::space().param("turn", "90 deg").feature("section", &Draft::sketch().polygon("p", &SQUARE));
    let mut subject = ring.solid("ring", "Revolve(profile: 'section', axis: 'section.y_axis', angle: 'turn')").open();
    subject.has_face("ring.bottom", [0.0, 0.0, 1.0], [15.0, 5.0, 0.0]);
    subject.has_face("ring.top", [-1.0, 0.0, 0.0], [0.0, 5.0, -15.0]);
    subject.has_face("ring.side.p2_side", [0.0, 1.0, 0.0], [10.0, 10.0, -10.0]);
    subject.set("turn", 270).has_face("ring.top", [1.0, 0.0, 0.0], [0.0, 5.0, 15.0]).assert_holds();
    subject.current(".").grab("ring.top", Vector::new(0.0, 5.0, 15.0)).pull(Vector::new(-10.0, 5.0, 10.0));
    subject.apply(Command::Release).has(&[("turn", 225.0)]).has_solid("ring", 3000.0 * PI * 225.0 / 360.0, 6);
}

#[test]
fn a_drafted_wall_leans_and_drags_its_sketch() {
    let outline = Draft::sketch().param("w", "40 mm").rectangle(flat(0.0, 0.0), 40.0, 30.0);
    let outline = outline.hold("Coincident('a', 'origin')").bar("a", "b", "w").bar("a", "d", 30);
    for up in [1.0, -1.0] {
        let solid = format!("Extrude(profile: 'outline', height: '{}', draft: '45')", 5.0 * up);
        let mut subject = Draft::space().feature("outline", &outline).solid("pad", &solid).open();
        subject.has_face("pad.side.right", [FRAC_1_SQRT_2, 0.0, up * FRAC_1_SQRT_2], [35.0, 9.0, 5.0 * up]);
        subject.has_face("pad.side.left", [-FRAC_1_SQRT_2, 0.0, up * FRAC_1_SQRT_2], [5.0, 9.0, 5.0 * up]);
        subject.current(".").drag("pad.side.right", Vector::new(48.0, 9.0, 2.0 * up)).has(&[("outline.w", 50.0)]);
    }
}

#[test]
fn a_bevel_lies_on_its_ridge_or_in_its_valley_and_drags_the_width() {
    let corners = [[0.0, 0.0], [30.0, 0.0], [30.0, 10.0], [10.0, 10.0], [10.0, 30.0], [0.0, 30.0]];
    let edges =
        "[('l.side.p1_side', 'l.side.p2_side'), ('l.side.p3_side', 'l.side.p2_side'), ('l.top', 'l.side.p5_side')]";
    for up in [1.0, -1.0] {
        let scene = Draft::space().param("w", "2 mm").feature("outline", &Draft::sketch().polygon("p", &corners));
        let scene = scene.solid("l", &format!("Extrude(profile: 'outline', height: '{}')", 8.0 * up));
        let mut subject = scene.solid("cut", &format!("Chamfer(of: 'l', edges: {edges}, width: 'w')")).open();
        subject.has_face("cut.bevel1", [FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0], [28.0, 10.0, 0.0]);
        subject.has_face("cut.bevel2", [FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0], [12.0, 10.0, 0.0]);
        subject.has_face("cut.bevel3", [-FRAC_1_SQRT_2, 0.0, up * FRAC_1_SQRT_2], [2.0, 0.0, 8.0 * up]);
        subject.current(".").drag("cut.bevel2", Vector::new(11.5, 11.5, up)).has(&[("w", 3.0)]).assert_holds();
        assert!(subject.redundancies().is_empty());
    }
}

#[test]
fn a_mirror_image_carries_a_sketch_and_drags_its_original() {
    let scene = Draft::space().param("w", "10 mm").pin("at", Vector::new(5.0, 0.0, 0.0));
    let scene = scene
        .solid("crate", "Box(at: 'at', size: ('w', '20', '30'))")
        .solid("twin", "Mirror(of: 'crate', plane: 'yz')");
    let mut subject = scene.feature("mark", &Draft::sketch_on("twin.crate.right").pin("p", flat(4.0, 0.0))).open();
    subject.has_face("twin.crate.right", [-1.0, 0.0, 0.0], [-15.0, 0.0, 0.0]);
    subject.current(".").drag("twin.crate.right", Vector::new(-25.0, 3.0, 3.0)).has(&[("w", 20.0)]);
    assert_at(subject.at("mark.p"), Vector::new(-25.0, 4.0, 0.0));
    subject.has_solid("twin", 12_000.0, 6).assert_holds();
}

#[test]
fn a_loft_and_a_sweep_end_in_planes() {
    let lid = Draft::space().shape("lid", "Plane(through: (0, 0, -20), normal: (0, 0, 1), fixed: true)");
    let lofted = lid.feature("a", &Draft::sketch().polygon("p", &SQUARE));
    let lofted = lofted.feature("b", &Draft::sketch_on("lid").polygon("p", &SQUARE[..3]));
    let mut subject = lofted.solid("hull", "Loft(profiles: ['a', 'b'])").open();
    subject.has_face("hull.bottom", [0.0, 0.0, 1.0], [0.0; 3]).has_face(
        "hull.top",
        [0.0, 0.0, -1.0],
        [0.0, 0.0, -20.0],
    );

    // Along x, then a quarter turn to the left or the right.
    for (side, arc) in [(1.0, "from: 'b', to: 'c'"), (-1.0, "from: 'c', to: 'b'")] {
        let path = Draft::sketch().pin("a", flat(0.0, 0.0)).pin("b", flat(30.0, 0.0)).pin("m", flat(30.0, 20.0 * side));
        let path = path.point("c", flat(50.0, 20.0 * side)).segment("run", "b", "a");
        let path = path.shape("bend", &format!("Arc(center: 'm', {arc})"));
        let scene =
            Draft::space().feature("path", &path).feature("bore", &Draft::sketch_on("yz").circle("rim", "origin", "3"));
        let mut subject = scene.solid("pipe", "Sweep(profile: 'bore', path: 'path')").open();
        subject.has_face("pipe.bottom", [-1.0, 0.0, 0.0], [0.0; 3]);
        subject.has_face("pipe.top", [0.0, side, 0.0], [50.0, 20.0 * side, 0.0]);
        subject.drag("path.c", flat(42.0, 36.0 * side)).has_face(
            "pipe.top",
            [-0.8, 0.6 * side, 0.0],
            [42.0, 36.0 * side, 0.0],
        );
    }
}

#[test]
fn the_flat_sides_of_a_loft_carry_sketches_and_drag_their_sections() {
    let lid = Draft::space().shape("lid", "Plane(through: (0, 0, 5), normal: (0, 0, 1), fixed: true)");
    let base = lid.feature("a", &Draft::sketch().loose_polygon("p", &SQUARE));
    let lofted = |corners: &[[f64; 2]]| {
        base.clone()
            .feature("b", &Draft::sketch_on("lid").loose_polygon("q", corners))
            .solid("hull", "Loft(profiles: ['a', 'b'])")
    };
    let mark = Draft::sketch_on("hull.side1.p1_side").pin("p", flat(4.0, 0.0));
    let mut subject = lofted(&SQUARE.map(|[x, y]| [x - 5.0, y])).feature("mark", &mark).open();
    subject.has_face("hull.side1.p0_side", [0.0, -1.0, 0.0], [10.0, 0.0, 0.0]);
    subject.has_face("hull.side1.p1_side", [FRAC_1_SQRT_2, 0.0, FRAC_1_SQRT_2], [20.0, 0.0, 0.0]);
    subject.has_face("hull.side1.p3_side", [-FRAC_1_SQRT_2, 0.0, -FRAC_1_SQRT_2], [10.0, 0.0, 0.0]);
    assert_at(subject.at("mark.p"), Vector::new(20.0, 4.0, 0.0));
    subject.drag("hull.side1.p0_side", Vector::new(15.0, -3.0, 0.0)).assert_holds();
    ["a.p0", "a.p1", "b.q0", "b.q1"].into_iter().for_each(|corner| assert_near(subject.at(corner).y, -3.0));
    assert!(subject.redundancies().is_empty());
    let rename = Rearrangement::Rename(subject.0.find("a.p1_side").unwrap(), "east".into());
    assert!(subject.apply(Command::Rearrange(rename)).text().contains("hull.side1.east"));

    // Over the corner that the triangle lacks, a face runs from its long side down to the square's corner.
    let mut subject = lofted(&SQUARE[..3]).open();
    let third = 1.0 / 2.0_f64.sqrt() / 3.0_f64.sqrt();
    subject.has_face("hull.back2.q2_side", [-third, third, 2.0 * third], [10.0, 10.0, 0.0]);
}

#[test]
fn the_flat_sides_of_a_sweep_are_named_by_its_section_and_its_path() {
    // Along x, a quarter turn to the left, along y, and round a sharp corner back along x.
    let path = Draft::sketch().pin("a", flat(0.0, 0.0)).pin("b", flat(30.0, 0.0)).pin("m", flat(30.0, 20.0));
    let path = path.pin("c", flat(50.0, 20.0)).point("d", flat(50.0, 60.0)).point("e", flat(20.0, 60.0));
    let path =
        path.shape("bend", "Arc(center: 'm', from: 'b', to: 'c')").segment("up", "d", "c").segment("over", "d", "e");
    let section = |x: f64| {
        let plane = format!("Placed(on: 'yz', shift: ('0', '0', '{x}'))");
        let corners = [[-2.0, 0.0], [2.0, 0.0], [2.0, 6.0], [-2.0, 6.0]];
        Draft::space().shape("gate", &plane).feature("section", &Draft::sketch_on("gate").loose_polygon("p", &corners))
    };
    for scene in
        [section(0.0).feature("path", &path.clone().segment("run", "a", "b")), section(30.0).feature("path", &path)]
    {
        let mut subject = scene.solid("rail", "Sweep(profile: 'section', path: 'path')").open();
        subject.has_face("rail.side.p1_side.along.up", [-1.0, 0.0, 0.0], [48.0, 30.0, 0.0]);
        subject.has_face("rail.side.p3_side.along.over", [0.0, 1.0, 0.0], [30.0, 62.0, 0.0]);
        assert_at(subject.pose("rail.side.p2_side").nearest([0.0; 3].into()).coords, Vector::new(0.0, 0.0, 6.0));
        assert_eq!(subject.redundancies(), [["path.bend"]]);
        subject.drag("path.e", flat(20.0, 90.0));
        let root = 2.0_f64.sqrt();
        subject.has_face(
            "rail.side.p3_side.along.over",
            [FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0],
            [50.0 + root, 60.0 + root, 0.0],
        );
        subject.drag("rail.side.p1_side.along.up", Vector::new(47.0, 30.0, 0.0));
        subject.has_face("rail.side.p1_side.along.up", [-1.0, 0.0, 0.0], [47.0, 30.0, 0.0]).assert_holds();
    }
}

#[test]
fn a_cylinder_is_dragged_and_constrained_by_its_side() {
    let scene = Draft::space().param("r", "5 mm").solid("peg", "Cylinder(at: 'origin', radius: 'r', height: '10')");
    let mut subject = scene.open();
    subject.current(".").drag("peg.side", Vector::new(8.0, 0.0, 0.0)).has_solid("peg", 640.0 * PI, 3);
}

#[test]
fn a_sketch_on_a_side_stays_while_the_contour_under_it_is_open() {
    for corners in [SQUARE, [SQUARE[1], SQUARE[0], SQUARE[3], SQUARE[2]]] {
        let outline = Draft::sketch().polygon("p", &corners);
        let scene =
            Draft::space().feature("outline", &outline).solid("pad", "Extrude(profile: 'outline', height: '5')");
        let mut subject = scene.feature("mark", &Draft::sketch_on("pad.side.p0_side").pin("p", flat(2.0, 1.0))).open();
        let removal = subject.0.removal(&[subject.0.find("outline.p2_side").unwrap()]);
        assert_at(subject.at("mark.p"), Vector::new(12.0, 0.0, 1.0));
        subject.apply(Command::Amend(removal.amendment));
        assert!(subject.solid("pad").body.unwrap_err().contains("open"));
        assert_at(subject.at("mark.p"), Vector::new(12.0, 0.0, 1.0));
    }
}

#[test]
fn a_spline_sweeps_one_face_and_follows_its_control_points() {
    let arch = Draft::sketch().param("rise", "8 mm").pin("a", flat(0.0, 0.0)).pin("d", flat(10.0, 0.0));
    let arch = arch.point("b", flat(0.0, 8.0)).point("c", flat(10.0, 8.0)).segment("floor", "a", "d");
    let arch = arch.shape("vault", "Spline(points: ['a', 'b', 'c', 'd'])");
    let arch = arch.hold("VerticalDistance('a', 'b', 'rise')").hold("VerticalDistance('a', 'c', 'rise')");
    let mut subject =
        Draft::space().feature("arch", &arch).solid("hall", "Extrude(profile: 'arch', height: '10')").open();
    // Such a Bézier curve encloses 3/5 of the rectangle of its control points.
    subject.has_solid("hall", 480.0, 4).set("arch.rise", 20).has_solid("hall", 1200.0, 4);
    subject.drag("arch.vault", flat(-3.0, 21.0));
    assert_near(subject.at("arch.b").x, -3.0);
}

#[test]
fn a_projection_stays_under_its_corner() {
    let scene = Draft::space().param("w", "10 mm").solid("crate", "Box(at: 'origin', size: ('w', '20', '30'))");
    let plan =
        Draft::sketch().shape("peak", "Corner('crate.right', 'crate.back', 'crate.top')").point("p", flat(9.0, 19.0));
    let mut subject = scene.feature("plan", &plan.hold("Projected('p', 'peak')")).open();
    assert_at(subject.set("w", 25).at("plan.p"), flat(25.0, 20.0));
    assert_eq!((subject.freedoms(), subject.redundancies().len()), (0, 0));
}
