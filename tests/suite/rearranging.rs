//! Renaming, moving, grouping, copying, hiding and suppressing.

use maquette::format::{parse_scene, scene_text};
use maquette::model::{Amendment, Command, Error, FeatureId, Id, Rearrangement, State};

use crate::support::{Draft, Subject, Vector, assert_at, flat};

impl Subject {
    fn ids(&self, names: &[&str]) -> Vec<Id> {
        names.iter().map(|name| self.0.find(name).unwrap()).collect()
    }

    pub fn feature(&self, name: &str) -> FeatureId {
        let Ok(Id::Feature(id)) = self.0.find(name) else { panic!("{name} is no feature") };
        id
    }

    /// It must be one undo step that gives back the text, or else change nothing.
    #[track_caller]
    fn rearrange(&mut self, rearrangement: Rearrangement) -> Result<&mut Self, Error> {
        let before = self.text();
        self.0.apply(Command::Rearrange(rearrangement)).inspect_err(|_| assert_eq!(self.text(), before))?;
        let after = self.text();
        self.assert_holds();
        if after != before {
            assert_eq!(self.apply(Command::Undo).text(), before);
            assert_eq!(self.apply(Command::Redo).text(), after);
        }
        Ok(self)
    }

    fn rename(&mut self, path: &str, name: &str) -> Result<&mut Self, Error> {
        self.rearrange(Rearrangement::Rename(self.ids(&[path])[0], name.into()))
    }

    fn relocate(&mut self, paths: &[&str], into: &str) -> Result<&mut Self, Error> {
        self.rearrange(Rearrangement::Move(self.ids(paths), self.feature(into)))
    }

    #[track_caller]
    fn paste_from(&mut self, source: &Self, paths: &[&str], into: &str) -> &mut Self {
        let text = scene_text(&source.0.clipping(&source.ids(paths)).unwrap());
        let (scene, _) = parse_scene(&text, "clipboard".as_ref()).unwrap();
        self.rearrange(Rearrangement::Paste(Box::new(scene), self.feature(into))).unwrap()
    }

    fn suppress(&mut self, path: &str, is_suppressed: bool) -> &mut Self {
        let mut amendment = Amendment::new("Suppress");
        amendment.suppress(&path.into(), is_suppressed);
        self.apply(Command::Amend(amendment))
    }

    #[track_caller]
    fn says(&mut self, parts: &[&str]) -> &mut Self {
        let text = self.text().replace('"', "'");
        parts.iter().for_each(|part| assert!(text.contains(part), "no {part} in {text}"));
        self
    }

    fn volumes(&self) -> Vec<f64> {
        let shown = self.0.solids().map(|id| self.0.solid(id)).filter(|solid| !solid.is_used_up);
        shown.map(|solid| (solid.body.unwrap().volume() * 1e3).round() / 1e3).collect()
    }
}

/// A plate of 40 by 20 by 5 with a pocket of 4 by 4 by 2 in its front, and its mirror image.
fn plate() -> Draft {
    let outline = Draft::sketch()
        .param("w", "40 mm")
        .rectangle(flat(10.0, 0.0), 40.0, 20.0)
        .bar("a", "b", "w")
        .bar("a", "d", "20");
    let pocket = Draft::sketch_on("pad.body.side.bottom").rectangle(flat(5.0, 0.5), 4.0, 4.0);
    let pocket = pocket
        .solid("tool", "Extrude(profile: 'pocket', height: '-2')")
        .solid("cut", "Difference('pad.body', ['tool'])");
    let pad = Draft::space().param("t", "5 mm").solid("body", "Extrude(profile: 'outline', height: 't')");
    Draft::space()
        .param("area", "outline.w * 20 mm")
        .point("mark", Vector::new(-50.0, 0.0, 0.0))
        .solid("twin", "Mirror(of: 'pocket.cut', plane: 'yz')")
        .rule("marked", "On('mark', 'twin.pad.body.side.right')")
        .feature("outline", &outline)
        .feature("pad", &pad.entry("materials", "body", "(density: 2700)"))
        .feature("pocket", &pocket)
}

#[test]
fn references_formulas_and_the_names_of_faces_follow_a_new_name() {
    let mut subject = plate().open();
    subject.rename("outline.w", "width").unwrap().says(&["'outline.width * 20 mm'", "Distance('a', 'b', 'width')"]);
    subject.rename("outline.right", "end").unwrap().rename("outline.bottom", "front").unwrap();
    subject.rename("pad.body", "slab").unwrap().rename("pad", "plate").unwrap().rename("outline", "rim").unwrap();
    subject.says(&[
        "'twin.plate.slab.side.end'",
        "sketch_on: 'plate.slab.side.front'",
        "'slab': (density: 2700)",
        "profile: 'rim'",
    ]);
    assert_eq!(subject.set("rim.width", 50).has(&[("area", 1000.0)]).volumes(), [4968.0; 2]);
}

#[test]
fn a_new_name_captures_nothing_and_comments_and_priorities_stay() {
    let text = r#"Scene(format: 1, model: (
        params: {"w": (value: "2 mm"), // outer
                 "time": (value: "2 s"), "speed": (value: "10 mm/time")},
        priority: ["time", "w"],
        features: {"inner": (params: {"h": (value: "3 mm"), "sum": (value: "w+h")})},
    ), modes: {"held": (fix: ["inner.h"], priority: ["w"])})"#;
    let mut subject = Subject::open(text);
    subject.rename("w", "h").unwrap().says(&["'.h+h'", "'h': (value: '2 mm'), // outer", "priority: ['time', 'h']"]);
    subject.rename("time", "s").unwrap().rename("inner", "deep").unwrap().says(&[
        "'10 mm/ s'",
        "fix: ['deep.h']",
        "priority: ['h']",
    ]);
    subject.set("h", 7).has(&[("deep.sum", 10.0), ("speed", 5.0)]);
    for name in ["s", "", "two words", "pi"] {
        assert!(subject.rename("h", name).is_err());
    }
}

#[test]
fn a_moved_parameter_gives_way_with_its_new_feature() {
    let mut subject = Subject::shipped("slotted_part");
    subject.relocate(&["gap"], "part").unwrap().says(&["'part.gap'", "// from the part to the right end"]);
    subject.relocate(&["base.w"], "slot").unwrap().says(&["Distance('a', 'b', 'slot.w2')"]);
    subject.current("part").drag("base.d", Vector::new(3.0, 0.0, 35.0));
    assert_eq!(subject.gave_way(), ["part.h", "part.gap"]);
}

#[test]
fn what_would_move_or_break_something_is_refused() {
    let mut subject = plate().open();
    let why = |result: Result<&mut Subject, Error>| result.err().unwrap().to_string();
    assert!(why(subject.relocate(&["pocket.a"], "outline")).contains("another plane"));
    assert!(why(subject.relocate(&["outline.top"], "pad")).contains("change the solid"));
    assert!(why(subject.relocate(&["pad"], "pad")).contains("into itself"));
    assert_eq!(subject.relocate(&["outline", "pocket"], "pad").unwrap().volumes(), [3968.0; 2]);
}

#[test]
fn a_group_takes_what_serves_it_and_ungrouping_gives_it_back() {
    let mut subject = plate().open();
    let sides = subject.ids(&["outline.top", "outline.bottom", "outline.left", "outline.right"]);
    subject.rearrange(Rearrangement::Group(sides)).unwrap().says(&["'pad.body.side.group1.bottom'"]);
    assert_eq!(subject.0.feature(subject.feature("outline")).items, subject.ids(&["outline.group1"]));
    assert!(subject.0.find("outline.w").is_ok(), "the area names it too");
    subject.rearrange(Rearrangement::Ungroup(subject.feature("outline.group1"))).unwrap();
    let sorted = |text: String| std::collections::BTreeSet::from_iter(text.lines().map(str::to_owned));
    assert_eq!(sorted(subject.text()), sorted(plate().open().text()));
}

#[test]
fn features_that_leave_a_sketch_keep_its_plane() {
    let inner = Draft::within_sketch().point("p", flat(3.0, 4.0)).bar("origin", "p", 5);
    let scene = Draft::space()
        .feature("side", &Draft::sketch_on("yz").feature("inner", &inner))
        .feature("top", &Draft::sketch());
    assert_at(scene.open().relocate(&["side.inner"], "top").unwrap().at("top.inner.p"), Vector::new(0.0, 3.0, 4.0));
    let mut subject = scene.open();
    subject.rearrange(Rearrangement::Ungroup(subject.feature("side"))).unwrap();
    assert_at(subject.drag("inner.p", Vector::new(0.0, 9.0, 0.0)).at("inner.p"), Vector::new(0.0, 5.0, 0.0));
}

#[test]
fn a_duplicate_names_its_own_parts_and_shares_the_rest() {
    let mut subject = plate().open();
    subject.rearrange(Rearrangement::Duplicate(subject.ids(&["outline", "pad"]))).unwrap();
    assert_eq!(subject.set("outline2.w", 10).set("pad2.t", 1).volumes(), [3968.0, 3968.0, 200.0]);
    subject.rearrange(Rearrangement::Duplicate(subject.ids(&["pad2"]))).unwrap();
    assert_eq!(subject.set("outline2.w", 20).volumes()[2..], [400.0, 400.0]);
}

#[test]
fn pasting_brings_what_is_needed_unless_it_is_there_and_converts_the_unit() {
    let source = plate().open();
    let mut same = plate().open();
    same.paste_from(&source, &["pocket"], ".").says(&["'pocket2'"]);
    assert!(same.0.find("context").is_err());

    let mut other = Subject::open(r#"Scene(format: 1, unit: "cm")"#);
    assert_eq!(other.paste_from(&source, &["pocket"], ".").volumes(), [3.968]);
    assert_eq!(other.set("context.outline.w", 50).says(&["'20 mm'", "'-2 mm'"]).volumes(), [4.968]);

    let mut sketch = Draft::space().feature("wall", &Draft::sketch_on("yz")).open();
    sketch.paste_from(&source, &["pocket.top", "pocket.left"], "wall").says(&["Horizontal('top')"]);
    assert_at(sketch.at("wall.d"), Vector::new(0.0, 5.0, 4.5));
    assert!(sketch.0.find("wall.context").is_err());
    assert_at(sketch.paste_from(&source, &["outline.top"], ".").at("pasted1.c"), flat(50.0, 20.0));

    let whole = Box::new(source.0.scene().clone());
    assert_eq!(sketch.rearrange(Rearrangement::Paste(whole, FeatureId::ROOT)).unwrap().volumes(), [3968.0; 2]);
}

#[test]
fn random_rearrangements_keep_the_shape_and_can_be_undone() {
    for seed in 0..12 {
        let (mut random, mut accepted) = (fastrand::Rng::with_seed(seed), 0);
        let mut subject = if seed % 2 == 0 { plate().open() } else { Subject::shipped("slotted_part") };
        let (text, volume) = (subject.text(), subject.volumes().iter().sum::<f64>());
        for _ in 0..25 {
            let features = Vec::from_iter(subject.0.features());
            let items =
                features.iter().flat_map(|&id| subject.0.feature(id).items).chain(subject.0.parameters().map(Id::from));
            let (id, feature) = (random.choice(Vec::from_iter(items)).unwrap(), random.choice(features).unwrap());
            let rearrangement = match random.u8(..4) {
                0 => Rearrangement::Rename(
                    id,
                    random.choice(["a", "w", "top", "body", "origin", "mm", "x1"]).unwrap().into(),
                ),
                1 => Rearrangement::Move(vec![id], feature),
                2 => Rearrangement::Group(vec![id]),
                _ => Rearrangement::Ungroup(feature),
            };
            accepted += usize::from(subject.rearrange(rearrangement).is_ok());
            assert_eq!(subject.volumes().iter().sum::<f64>(), volume);
        }
        assert!(accepted > 10, "{accepted}");
        (0..25).for_each(|_| _ = subject.apply(Command::Undo));
        assert_eq!(subject.text(), text);
    }
}

#[test]
fn a_suppressed_cut_leaves_its_stock_and_its_constraints_hold_nothing() {
    let mut subject = plate().open();
    let (text, freedoms) = (subject.text(), subject.freedoms());
    assert_eq!(subject.suppress("pocket", true).reopened().volumes(), [4000.0; 2]);
    assert_eq!(subject.freedoms(), freedoms - 4);
    assert_eq!(subject.suppress("twin", true).volumes(), [4000.0]);
    let Id::Constraint(marked) = subject.ids(&["marked"])[0] else { unreachable!() };
    assert_eq!(subject.0.constraint(marked).state, State::Suppressed);
    assert!(subject.suppress("pad", true).volumes().is_empty());
    assert!(subject.suppress("pocket", false).volumes().is_empty());
    assert_eq!(subject.suppress("pad", false).suppress("twin", false).volumes(), [3968.0; 2]);
    assert_eq!(subject.text(), text);
}
