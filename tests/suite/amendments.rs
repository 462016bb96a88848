//! Adding, replacing and removing items, and flipping one of them.

use maquette::model::scene::{Constraint, Feature, Geometry, Parameter};
use maquette::model::{Amendment, Command, Current};

use crate::support::{Draft, Subject, Vector, assert_at, flat};

fn parsed<T: serde::de::DeserializeOwned>(text: &str) -> T {
    ron::from_str(&format!("#![enable(implicit_some)] {}", text.replace('\'', "\""))).unwrap()
}

fn boss(height: &str) -> Amendment {
    let feature: Feature = parsed(&format!(
        "(sketch_on: '.angle.top', geometry: {{'rim': Circle(center: '.boss.origin', radius: '2')}},
          solids: {{'peg': Extrude(profile: '.boss', height: '{height}')}})"
    ));
    let mut amendment = Amendment::new("Add a boss");
    amendment.put(&".boss".into(), feature).make_current(&".boss".into());
    amendment
}

impl Subject {
    /// Deletes items, and gives the paths of those that had to go along.
    fn delete(&mut self, names: &[&str]) -> Vec<String> {
        let removal = self.0.removal(&Vec::from_iter(names.iter().map(|name| self.0.find(name).unwrap())));
        let dependents = removal.dependents.iter().map(|&id| self.0.path(id).to_owned()).collect();
        self.apply(Command::Amend(removal.amendment));
        dependents
    }

    fn flip(&mut self, name: &str) -> &mut Self {
        self.apply(Command::Flip(self.0.find(name).unwrap()))
    }
}

#[test]
fn an_amendment_is_one_step_with_short_paths_and_undoing_it_restores_every_byte() {
    let mut subject = Subject::shipped("bracket");
    let before = subject.current(".").text();
    let after = subject.apply(Command::Amend(boss("5"))).text();
    assert!(after.contains("sketch_on: \"angle.top\"") && after.contains("center: \"origin\""), "{after}");
    assert!(matches!(subject.0.current(), Current::Feature(id) if subject.0.path(id) == "boss"));
    subject.set("width", 50).apply(Command::Undo).apply(Command::Undo);
    assert_eq!(subject.text(), before);
    assert!(matches!(subject.0.current(), Current::Feature(id) if subject.0.path(id).is_empty()));
    assert_eq!(subject.apply(Command::Redo).text(), after);
    subject.apply(Command::Redo).has(&[("width", 50.0)]).assert_holds();
}

#[test]
fn a_path_that_a_nearer_name_hides_keeps_its_dot() {
    let scene = Draft::space().feature("sketch", &Draft::sketch_on("yz").point("p", flat(3.0, 4.0)));
    let mut amendment = Amendment::new("Measure");
    amendment.put(&".sketch.far".into(), parsed::<Constraint>("Distance('.origin', '.sketch.p', '5')"));
    assert!(scene.open().apply(Command::Amend(amendment)).text().contains("Distance(\".origin\", \"p\", \"5\")"));
}

#[test]
fn proposals_replace_each_other_and_leave_no_trace_when_cancelled() {
    let mut subject = Subject::shipped("bracket");
    let (before, layout) = (subject.text(), subject.0.layout());
    let proposed = subject.apply(Command::Propose(boss("5"))).0.layout();
    subject.apply(Command::Propose(boss("10"))).has_solid("boss.peg", 40.0 * std::f64::consts::PI, 3);
    assert!(proposed != layout && proposed == subject.0.layout());
    subject.apply(Command::Cancel);
    assert_eq!((subject.text(), subject.0.layout(), subject.0.undo_label()), (before.clone(), layout, None));
    subject.apply(Command::Propose(boss("5"))).apply(Command::Propose(boss("6"))).apply(Command::Release);
    assert_eq!(subject.apply(Command::Undo).text(), before);
}

#[test]
fn an_amendment_that_fails_changes_nothing() {
    let mut subject = Subject::shipped("bracket");
    let before = subject.text();
    let mut failures = [boss("5 kg"), boss("5"), boss("5"), boss("5"), boss("5")];
    failures[1].put(&".width".into(), parsed::<Geometry>("Point(at: (0, 0, 0))"));
    failures[2].remove(&".nothing".into());
    failures[3].set(&".width".into(), "1 mm".into());
    failures[4].put(&".no name".into(), Parameter::new("1"));
    for (amendment, cause) in
        failures.into_iter().zip(["boss.peg", "already", "nothing", "at least", "cannot be a name"])
    {
        let error = subject.0.apply(Command::Amend(amendment)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        assert_eq!((subject.text(), subject.0.undo_label()), (before.clone(), None));
    }
    subject.set("width", 50).assert_holds();
}

#[test]
fn a_locked_value_can_be_retyped_and_stays_locked() {
    let mut subject = Subject::shipped("bracket");
    let wall = subject.0.find_parameter("outline.wall").unwrap();
    subject.apply(Command::Retype(wall, "10".into())).has(&[("outline.wall", 10.0)]);
    assert!(subject.0.apply(Command::Retype(wall, "0".into())).is_err());
    assert!(subject.has(&[("outline.wall", 10.0)]).0.parameter(wall).written.fixed);
}

#[test]
fn deleting_takes_along_what_depends_and_what_is_left_unused() {
    let mut subject = Subject::shipped("bracket");
    let before = subject.text();
    // The chamfer goes on with the undrilled angle.
    assert_eq!(subject.delete(&["hole"]), ["drill", "drilled"]);
    subject.has_solid("bracket", (60.0 * 8.0 + 42.0 * 8.0 - 4.5) * 40.0, 9);
    assert_eq!(subject.delete(&["outline.toe"]), ["outline.toe_straight", "bracket"]);
    assert!(subject.0.find("bevel").is_err() && subject.0.find("outline.tip").is_ok());
    subject.delete(&["outline.sole"]);
    assert!(["outline.tip", "outline.long", "outline.length"].iter().all(|name| subject.0.find(name).is_err()));
    subject.assert_holds();
    assert_eq!(subject.apply(Command::Undo).apply(Command::Undo).apply(Command::Undo).text(), before);
}

#[test]
fn a_chosen_point_flips_though_the_sketch_has_freedoms_left() {
    let sketch = Draft::sketch().pin("a", flat(0.0, 0.0)).pin("b", flat(6.0, 0.0)).point("c", flat(3.0, 4.0));
    let sketch = sketch.bar("a", "c", 5).bar("b", "c", 5).point("tail", flat(3.0, 14.0)).bar("c", "tail", 10);
    let mut subject = sketch.open();
    assert_at(subject.flip("c").at("c"), flat(3.0, -4.0));
    subject.assert_holds();
    assert_at(subject.flip("a_c").at("c"), flat(3.0, 4.0));
    let error = subject.0.apply(Command::Flip(subject.0.find("a").unwrap())).unwrap_err();
    assert_eq!(error.to_string(), "no other solution was found for a");

    let loose = Draft::sketch().point("c", flat(3.0, 4.0)).point("a", flat(0.0, 0.0)).point("b", flat(6.0, 0.0));
    assert_at(loose.bar("a", "c", 5).bar("b", "c", 5).open().flip("c").at("c"), flat(3.0, -4.0));
}

#[test]
fn a_chosen_constraint_goes_over_to_its_other_side() {
    let sketch = Draft::sketch().point("m", flat(0.0, 5.0)).circle("wheel", "m", "5").hold("On('m', 'y_axis')");
    let mut subject = sketch.rule("rolls", "Tangent('x_axis', 'wheel')").open();
    assert_at(subject.flip("rolls").at("m"), Vector::new(0.0, -5.0, 0.0));
    assert_at(subject.flip("m").reopened().at("m"), Vector::new(0.0, 5.0, 0.0));
}
