//! What would give way, why something has, and why something will not.

use std::collections::BTreeSet;

use maquette::model::{Command, Current, Explanation, Hold, ParamId, Reason};

use crate::support::{Draft, Subject, Vector, flat, jolt};

fn gave_way(subject: &Subject) -> BTreeSet<ParamId> {
    subject.0.changes().iter().filter(|change| change.reason == Reason::GaveWay).map(|change| change.id).collect()
}

fn currents(subject: &Subject) -> Vec<Current> {
    let features = subject.0.features().map(Current::Feature);
    features.chain(subject.0.parameters().take(4).map(Current::Parameter)).chain([Current::None]).collect()
}

fn axes() -> [Vector; 3] {
    [Vector::x(), Vector::y(), Vector::z()].map(|axis| axis * 0.05)
}

#[test]
fn the_preview_names_exactly_what_a_drag_then_changes() {
    let (mut random, mut named) = (fastrand::Rng::with_seed(5), 0);
    for name in ["slotted_part", "lean_to", "four_bar", "bracket"] {
        let mut subject = Subject::shipped(name);
        for id in subject.0.parameters().filter(|_| name == "bracket") {
            _ = subject.0.apply(Command::Fix(id.into(), false));
        }
        let faces = subject.0.solids().flat_map(|id| subject.0.solid(id).handles.concat());
        let things = BTreeSet::from_iter(subject.0.geometries().map(|id| subject.0.geometry(id).thing).chain(faces));
        let currents = currents(&subject);
        for (thing, &current) in things.into_iter().flat_map(|thing| currents.iter().map(move |it| (thing, it))) {
            let at = subject.0.net().pose(thing).nearest([31.0, 17.0, 23.0].into());
            let foreseen = subject.0.foresee_drag(&Hold::new(vec![thing], at), &axes(), current);
            subject
                .apply(Command::MakeCurrent(current))
                .apply(Command::Grab(vec![thing], at))
                .pull(at.coords + jolt(&mut random, 1.0, 3));
            assert_eq!(foreseen.params, gave_way(&subject), "{} under {current:?} in {name}", subject.0.name_of(thing));
            subject.apply(Command::Cancel);
            named += foreseen.params.len();
        }
    }
    assert!(named > 200, "{named}");
}

#[test]
fn the_preview_names_exactly_what_a_slider_then_changes_and_moves() {
    for name in ["slotted_part", "lean_to"] {
        let mut subject = Subject::shipped(name);
        for (id, current) in subject
            .0
            .parameters()
            .flat_map(|id| currents(&subject).into_iter().map(move |it| (id, it)))
            .collect::<Vec<_>>()
        {
            let foreseen = subject.apply(Command::MakeCurrent(current)).0.foresee_setting(id);
            let before = Vec::from_iter(subject.0.geometries().map(|id| subject.0.geometry(id)));
            subject.apply(Command::Slide(id, subject.0.parameter(id).value * 1.02));
            assert_eq!(foreseen.params, gave_way(&subject));
            for view in before {
                assert_eq!(foreseen.things.contains(&view.thing), view.pose.differs(&subject.0.net().pose(view.thing)));
            }
            subject.apply(Command::Cancel);
        }
    }
}

fn chain(explanation: &Explanation) -> Vec<&str> {
    explanation.chain.iter().map(|culprit| culprit.name.as_str()).collect()
}

/// `a` sets `b`, which pushes `p` and `q` along the axis, and `q` pushes `r`. `aside` has no part in that.
fn pushers() -> Draft {
    let draft = Draft::sketch()
        .param("a", "1 mm")
        .param("b", "2 mm")
        .param_with("c", "5 mm", "fixed: true")
        .param("aside", "3 mm");
    let draft = draft
        .point("p", flat(2.0, 0.0))
        .point("q", flat(2.0, 0.0))
        .point("r", flat(7.0, 0.0))
        .point("s", flat(0.0, 3.0));
    let draft =
        draft.rule("double", "Equation('b = 2 * a')").bar("origin", "p", "b").rule("joined", "Coincident('p', 'q')");
    draft
        .bar("q", "r", "c")
        .bar("origin", "s", "aside")
        .rule("p_rail", "On('p', 'x_axis')")
        .rule("r_rail", "On('r', 'x_axis')")
}

#[test]
fn a_change_is_traced_from_the_edit_through_the_constraints() {
    let mut subject = pushers().open();
    let why = |subject: &Subject, name: &str| subject.0.why_changed(subject.0.find_thing(name).unwrap().into());
    assert!(why(&subject, "r").verdict.starts_with("Nothing"));
    assert_eq!(chain(&why(subject.set("a", 2), "r")), ["double", "origin_p", "joined", "q_r"]);
    assert_eq!(why(&subject, "s").verdict, "Setting a has not changed s");
    subject.current(".").drag("r", flat(12.0, 0.0));
    let a = subject.0.item_of(subject.0.find_parameter("a").unwrap());
    assert_eq!(chain(&subject.0.why_changed(a)), ["q_r", "joined", "origin_p", "double"]);
}

#[test]
fn what_holds_something_is_listed_outwards_from_it() {
    let mut subject = pushers().open();
    let (r, root) =
        (Hold::new(vec![subject.0.find_thing("r").unwrap()], [7.0, 0.0, 0.0].into()), subject.current(".").0.current());
    assert_eq!(subject.0.why_held(&r, &axes()[..1], root).verdict, "Nothing holds r");
    assert_eq!(chain(&subject.0.why_held(&r, &axes(), root)), ["r_rail"]);
    let why = subject.fix("a").0.why_held(&r, &axes(), root);
    assert!(why.verdict.starts_with("r cannot move, because c and a are locked"), "{}", why.verdict);
    let place = |name: &str| chain(&why).iter().position(|it| *it == name).unwrap();
    assert!(["q_r", "joined", "origin_p", "double", "a"].map(place).is_sorted());
    assert_eq!(chain(&subject.0.why_stuck(subject.0.find_parameter("b").unwrap())), ["double", "a"]);
}
