//! Making templates, changing them, and rearranging what has instances.

use maquette::model::scene::{Feature, Parameter, Reference};
use maquette::model::{Amendment, Command, FeatureId, Rearrangement};

use super::{CUBE, open};
use crate::support::{Subject, Vector, assert_at};

impl Subject {
    #[track_caller]
    fn called(&mut self, path: &str, name: &str) -> &mut Self {
        self.apply(Command::Rearrange(Rearrangement::Rename(self.0.find(path).unwrap(), name.into())))
    }
}

#[test]
fn a_feature_becomes_a_template_and_a_change_of_that_reaches_all_instances() {
    let mut subject = open(
        "",
        "params: {'wall': (value: '2 mm')},
        geometry: {'here': Point(at: (10, 0, 0)), 'there': Point(at: (0, 70, 5))},
        features: {'peg': (
            params: {'tall': (value: '30 mm'), 'wide': (value: '4 mm')},
            geometry: {'tip': Point(at: (10, 0, 30))},
            constraints: {'above': VerticalDistance('here', 'tip', 'tall')},
            solids: {'body': Box(at: 'here', size: ('wide', 'wall', 'tall'))},
        )}",
    );
    let (peg, before) = (subject.feature("peg"), subject.text());
    let offered = Vec::from_iter(subject.0.possible_arguments(peg).into_keys());
    assert_eq!(offered, [".peg.tall", ".peg.wide", ".peg.tip", ".here", ".wall"].map(Reference::from));
    subject.apply(Command::Rearrange(Rearrangement::MakeTemplate(
        peg,
        "pin".into(),
        vec![".peg.tall".into(), ".here".into()],
    )));
    assert_eq!(subject.clone().shows(1, 240.0).apply(Command::Undo).text(), before);

    let (mut second, mut more) = (Feature::instance("pin"), Amendment::new(""));
    second.with.extend([("here".into(), ".there".into()), ("tall".into(), "5 cm".into())]);
    more.put(&".other".into(), second);
    subject.apply(Command::Amend(more)).shows(2, 640.0).set("peg.wide", 6).set("peg.tall", 10).shows(2, 520.0);
    assert_at(subject.at("other.tip"), Vector::new(0.0, 70.0, 55.0));
    subject.apply(Command::Rearrange(Rearrangement::UpdateTemplate(subject.feature("peg")))).shows(2, 720.0);
    subject.called("wall", "skin").called("there", "yonder").set("skin", 1).reopened().shows(2, 360.0);
}

#[test]
fn names_in_arguments_conditions_and_templates_follow_a_rename() {
    let lamp = r#""lamp": Off(Parallel("stairs.step[3].top", "zx")), "storey":"#;
    let mut subject = Subject::open(&Subject::shipped("stairs").text().replace("\"storey\":", lamp));
    let shown = subject.shown();
    for (path, name) in [
        ("rise", "lift"),
        ("upper_floor", "loft"),
        ("max_steps", "cap"),
        ("stairs.step", "tread"),
        ("stairs", "flight"),
    ] {
        subject.called(path, name).shows(shown.0, shown.1);
    }
    assert!(
        subject.text().contains("\"flight.tread[3].top\"") && subject.text().contains("\"lift - board\""),
        "{}",
        subject.text()
    );
    subject.set("lift", 200).has(&[("steps", 14.0)]);
    let made = subject.0.find("flight.tread[2].top").unwrap();
    assert!(subject.0.apply(Command::Rearrange(Rearrangement::Rename(made, "lid".into()))).is_err());
}

#[test]
fn instances_are_deleted_with_what_they_need_and_an_override_gives_way_to_the_template() {
    let mut subject = Subject::shipped("stairs");
    let removal = subject.0.removal(&[subject.0.find("going").unwrap()]);
    assert!(removal.dependents.contains(&subject.0.find("stairs.step").unwrap()));
    subject.clone().apply(Command::Amend(removal.amendment)).shows(0, 0.0);
    let made = subject.0.removal(&[subject.0.find("stairs.step[2].riser").unwrap()]).amendment;
    assert!(subject.0.apply(Command::Amend(made)).unwrap_err().to_string().contains("suppressed"));

    let mut subject = open(
        CUBE,
        "params: {'side': (value: '2 mm')}, features: {'pile': (template: 'cube', with: {'base': 'xy', 'side': 'side'}, count: '3')}",
    );
    let mut change = Amendment::new("");
    change.put(&".pile[1].side".into(), Parameter::new("3 mm")).suppress(&".pile[2].body".into(), true);
    subject.apply(Command::Amend(change)).shows(2, 35.0);
    subject
        .apply(Command::Amend(subject.0.removal(&[subject.0.find("pile[1].side").unwrap()]).amendment))
        .shows(2, 16.0);
}

#[test]
fn an_instance_is_pasted_with_its_template_into_a_scene_of_another_unit() {
    let source = open(CUBE, "features: {'pile': (template: 'cube', with: {'base': 'xy'}, count: '3')}");
    let clipping = source.0.clipping(&[source.0.find("pile").unwrap()]).unwrap();
    let mut target = Subject::open("Scene(format: 1, unit: \"cm\", templates: {\"cube\": ()})");
    for count in [3, 6] {
        target
            .apply(Command::Rearrange(Rearrangement::Paste(Box::new(clipping.clone()), FeatureId::ROOT)))
            .shows(count, count as f64);
    }
    assert_eq!(target.reopened().0.scene().templates.len(), 2);
}

#[test]
fn edits_are_bundled_into_one_step_or_taken_back_for_good() {
    let mut subject = Subject::shipped("stairs");
    let (start, text) = (subject.set("going", 300).0.revision(), subject.text());
    subject.set("rise", 200).set("width", 700);
    let mut rewound = subject.clone();
    assert_eq!((rewound.apply(Command::Rewind(start)).text(), rewound.0.redo_label()), (text.clone(), None));
    assert_eq!(subject.apply(Command::Bundle(start, "Both".into())).apply(Command::Undo).text(), text);
    subject.apply(Command::Redo).has(&[("rise", 200.0), ("width", 700.0), ("steps", 14.0)]);
}
