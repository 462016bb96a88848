//! Groups of points in frames (Döring, 5.3.3), and modes.

use maquette::model::{Command, Hold};

use crate::support::{Draft, Subject, Vector, assert_at, assert_near};

/// A frame from a corner, which holds points at shares of its size.
fn group(mobility: &str, corner: [f64; 3], size: [f64; 3], points: &[(&str, [f64; 3])]) -> Draft {
    let points = Vec::from_iter(points.iter().map(|(name, [x, y, z])| format!("'{name}': ({x}, {y}, {z})"))).join(", ");
    let frame = format!(
        "frame: (planes: ('u', 'v', 'w'), scales: ('l', 'b', 'h'), mobility: {mobility}, points: {{{points}}})"
    );
    let axes = [("u", "l"), ("v", "b"), ("w", "h")].into_iter().enumerate();
    axes.fold(Draft::space().field(&frame), |draft, (axis, (plane, scale))| {
        draft.plane(plane, corner, Vector::ith(axis, 1.0).into()).param(scale, &format!("{} mm", size[axis]))
    })
}

const POINTS: [(&str, [f64; 3]); 7] = [
    ("rear", [0.0, 0.0, 100.0]),
    ("crown", [50.0, 20.0, 110.0]),
    ("left", [100.0, 0.0, 100.0]),
    ("right", [100.0, 40.0, 100.0]),
    ("sill", [140.0, 0.0, 70.0]),
    ("sill2", [140.0, 40.0, 70.0]),
    ("wiper", [130.0, 20.0, 85.0]),
];

/// A roof and a windscreen that share `left` and `right`.
fn car(roof: &str, screen: &str, modes: &str) -> Subject {
    let roof = group(
        roof,
        [0.0, 0.0, 100.0],
        [100.0, 40.0, 10.0],
        &[("rear", [0.0; 3]), ("crown", [0.5, 0.5, 1.0]), ("left", [1.0, 0.0, 0.0]), ("right", [1.0, 1.0, 0.0])],
    );
    let screen = group(
        screen,
        [100.0, 0.0, 70.0],
        [40.0, 40.0, 30.0],
        &[
            ("left", [0.0, 0.0, 1.0]),
            ("right", [0.0, 1.0, 1.0]),
            ("sill", [1.0, 0.0, 0.0]),
            ("sill2", [1.0, 1.0, 0.0]),
            ("wiper", [0.75, 0.5, 0.5]),
        ],
    );
    let points = POINTS.iter().fold(Draft::space(), |draft, &(name, at)| draft.point(name, at.into()));
    with_modes(&points.feature("roof", &roof).feature("screen", &screen), modes)
}

fn with_modes(draft: &Draft, modes: &str) -> Subject {
    Subject::open(&draft.text().replacen("model:", &format!("modes: {{{}}}, model:", modes.replace('\'', "\"")), 1))
}

impl Subject {
    fn nudge(&mut self, name: &str, by: [f64; 3]) -> &mut Self {
        self.drag(name, self.at(name) + Vector::from(by))
    }

    #[track_caller]
    fn has_shifted_along_x(&mut self, shifts: [f64; 7]) -> &mut Self {
        for ((name, at), shift) in POINTS.into_iter().zip(shifts) {
            assert_at(self.at(name), Vector::from(at) + Vector::x() * shift);
        }
        self.assert_holds();
        self
    }

    fn in_mode(&mut self, name: &str) -> &mut Self {
        self.apply(Command::UseMode(Some(name.into())))
    }
}

#[test]
fn moving_the_windscreen_stretches_the_roof() {
    let stretched = [0.0, 10.0, 20.0, 20.0, 20.0, 20.0, 20.0];
    let mut subject = car("Stretchable", "Rigid", "");
    subject.drag("screen.u", Vector::new(120.0, 0.0, 70.0)).has_shifted_along_x(stretched).has(&[("roof.l", 120.0)]);
    car("Stretchable", "Rigid", "").nudge("wiper", [20.0, 0.0, 0.0]).has_shifted_along_x(stretched);
    car("Stretchable", "Rigid", "").set("roof.l", 120).has_shifted_along_x(stretched);
}

#[test]
fn a_group_stretches_from_the_side_that_is_farther_from_the_drag() {
    let mut subject = car("Stretchable", "Rigid", "");
    subject.nudge("rear", [-20.0, 0.0, 0.0]).has_shifted_along_x([-20.0, -10.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    car("Rigid", "Stretchable", "")
        .nudge("wiper", [6.0, 0.0, 0.0])
        .has_shifted_along_x([0.0, 0.0, 0.0, 0.0, 8.0, 8.0, 6.0]);
}

#[test]
fn rigid_groups_shift_as_one_and_a_fixed_one_holds_them_and_says_so() {
    car("Rigid", "Rigid", "").current("roof").nudge("crown", [7.0, 0.0, 0.0]).has_shifted_along_x([7.0; 7]);
    let mut subject = car("Fixed", "Rigid", "");
    assert_eq!(subject.freedoms(), 0);
    subject.grab("wiper", Vector::zeros()).pull(Vector::new(150.0, 20.0, 85.0));
    assert!(subject.0.held_back().unwrap().0.contains("keep their places"));
    subject.apply(Command::Release).has_shifted_along_x([0.0; 7]);
}

#[test]
fn a_turning_group_swings_about_what_it_shares_with_a_fixed_one() {
    let mut subject = car("Fixed", "Turning", "");
    subject.drag("sill", Vector::new(200.0, 0.0, 100.0));
    assert!((subject.at("sill2") - Vector::new(150.0, 40.0, 100.0)).norm() < 1e-6);
    assert_near((subject.at("wiper") - subject.at("left")).norm(), Vector::new(30.0, 20.0, 15.0).norm());
    subject.assert_holds();
}

#[test]
fn a_rigid_group_turns_when_its_own_plane_is_tilted() {
    let alone = group("Rigid", [0.0; 3], [10.0; 3], &[("p", [1.0, 0.5, 0.0])]).point("p", Vector::new(10.0, 5.0, 0.0));
    let mut subject = alone.open();
    let mut hold = Hold::new(vec![subject.0.find_thing("w").unwrap()], [5.0, 0.0, 0.0].into());
    hold.hinge = Some([[0.0; 3].into(), [0.0, 1.0, 0.0].into()]);
    subject.apply(Command::Take(hold)).pull(Vector::new(4.0, 0.0, 3.0)).apply(Command::Release);
    assert_at(subject.at("p"), Vector::new(8.0, 5.0, 6.0));
}

const MODES: &str = "'move within group': (groups: {'.': Loose}, handles: ['crown']),
    'stretch': (groups: {'.': Stretchable, 'screen': Rigid})";

#[test]
fn a_mode_says_what_the_groups_do_and_a_handle_brings_its_own() {
    let mut subject = car("Rigid", "Rigid", MODES);
    subject
        .in_mode("move within group")
        .nudge("left", [-10.0, 0.0, 0.0])
        .has_shifted_along_x([0.0, 0.0, -10.0, 0.0, 0.0, 0.0, 0.0]);
    assert!(subject.text().contains("\"left\": (0.9, 0, 0)") && subject.text().contains("\"left\": (-0.25, 0, 1)"));
    subject.apply(Command::Undo).in_mode("stretch").nudge("crown", [25.0, 0.0, 0.0]).nudge("sill", [20.0, 0.0, 0.0]);
    subject.has_shifted_along_x([0.0, 40.0, 20.0, 20.0, 20.0, 20.0, 20.0]);
    assert!(subject.0.apply(Command::UseMode(Some("bend".into()))).unwrap_err().to_string().contains("\"stretch\""));
}

#[test]
fn a_deleted_point_leaves_its_groups_and_modes() {
    let mut subject = car("Rigid", "Rigid", MODES);
    let (text, removal) = (subject.text(), subject.0.removal(&[subject.0.find("crown").unwrap()]));
    assert!(
        removal.dependents.is_empty() && !subject.apply(Command::Amend(removal.amendment)).text().contains("crown")
    );
    assert_eq!(subject.apply(Command::Undo).text(), text);
}

#[test]
fn modes_order_fix_free_and_soften_parameters_without_changing_the_scene() {
    let sum = Draft::sketch()
        .param("a", "1 mm")
        .param("b", "2 mm")
        .param_with("c", "3 mm", "fixed: true")
        .param("sum", "6 mm");
    let sum = sum.hold("Equation('sum = a + b + c')").point("p", Vector::x() * 6.0).bar("origin", "p", "sum");
    let modes =
        "'b first': (priority: ['b']), 'c alone': (fix: ['a', 'b'], free: ['c']), 'soft': (pliant: ['sum', 'a']),
        'stuck': (fix: ['a', 'b'])";
    let open = || with_modes(&sum, modes);
    assert_eq!(open().set("sum", 9).gave_way(), ["b"]);
    assert_eq!(open().in_mode("b first").set("sum", 9).gave_way(), ["a"]);
    assert!(open().in_mode("c alone").set("sum", 9).text().contains("\"c\": (value: \"6 mm\", fixed: true)"));
    assert_eq!(open().in_mode("soft").drag("p", Vector::x() * 8.0).gave_way(), ["a", "sum"]);
    assert_eq!(open().in_mode("stuck").refusal("sum", 9), ["a", "b", "c", "rule0"]);
}
